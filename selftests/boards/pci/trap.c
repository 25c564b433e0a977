// SPDX-License-Identifier: GPL-2.0
/*
 * Makes each of the driver's register accesses a call of the model.
 *
 * When the driver maps the registers, ioremap() gives it the address with one high bit flipped.
 * That is no valid x86-64 address, so each access faults, and the MOV is then carried out here.
 */
#include <linux/kdebug.h>
#include <linux/kprobes.h>

#include <asm/insn.h>
#include <asm/trapnr.h>

#include "parts.h"

#define SPOILER BIT_ULL(62)

/* readl() and writel() are these two instructions. A doorbell can have 64 bits. */
#define MOV_TO_MEMORY 0x89
#define MOV_FROM_MEMORY 0x8b

#define REX_MASK 0xf0
#define REX_PREFIX 0x40

/* The mod field of a ModRM byte. */
enum {
	NO_DISPLACEMENT,
	DISPLACEMENT_8,
	DISPLACEMENT_32,
	NO_MEMORY
};

/* Register numbers that mean something else in an address. */
#define RM_HAS_SIB 4
#define NO_INDEX 4
#define NO_BASE 5

/**
 * struct move - a decoded MOV
 * @reads: it is from memory
 * @wide: it is of 64 bits, not 32
 * @address: the memory operand
 * @data: the register operand
 * @next: the instruction after it
 */
struct move {
	bool reads;
	bool wide;
	unsigned long address;
	unsigned long *data;
	const u8 *next;
};

static const struct gpu_model *model;

/* The spoiled addresses that the driver has for the start of a range; 0 in a free slot. */
static struct mapping {
	unsigned long address;
	const struct gpu_range *range;
} mappings[4];

static struct mapping *mapping_at(unsigned long address)
{
	for (int i = 0; i < ARRAY_SIZE(mappings); i++)
		if (mappings[i].address && address - mappings[i].address < mappings[i].range->size)
			return &mappings[i];
	return NULL;
}

static unsigned long *cpu_register(struct pt_regs *r, unsigned int number, bool extended)
{
	unsigned long *low[] = { &r->ax, &r->cx, &r->dx, &r->bx, &r->sp, &r->bp, &r->si, &r->di };
	unsigned long *high[] = { &r->r8,  &r->r9,  &r->r10, &r->r11,
				  &r->r12, &r->r13, &r->r14, &r->r15 };

	return extended ? high[number] : low[number];
}

static bool decode(struct pt_regs *regs, struct move *move)
{
	const u8 *code = (const u8 *)regs->ip;
	u8 rex = (*code & REX_MASK) == REX_PREFIX ? *code++ : 0;
	u8 opcode = *code++, modrm = *code++;
	u8 mod = X86_MODRM_MOD(modrm), base = X86_MODRM_RM(modrm);

	if ((opcode != MOV_TO_MEMORY && opcode != MOV_FROM_MEMORY) || mod == NO_MEMORY)
		return false;
	move->reads = opcode == MOV_FROM_MEMORY;
	move->wide = X86_REX_W(rex);
	move->data = cpu_register(regs, X86_MODRM_REG(modrm), X86_REX_R(rex));
	move->address = 0;
	if (base == RM_HAS_SIB) {
		u8 sib = *code++, index = X86_SIB_INDEX(sib);

		if (index != NO_INDEX || X86_REX_X(rex))
			move->address = *cpu_register(regs, index, X86_REX_X(rex))
					<< X86_SIB_SCALE(sib);
		base = X86_SIB_BASE(sib);
	}
	if (base == NO_BASE && mod == NO_DISPLACEMENT)
		return false;
	move->address += *cpu_register(regs, base, X86_REX_B(rex));
	if (mod == DISPLACEMENT_8) {
		move->address += *(const s8 *)code;
		code += sizeof(s8);
	} else if (mod == DISPLACEMENT_32) {
		move->address += *(const s32 *)code;
		code += sizeof(s32);
	}
	move->next = code;
	return true;
}

static bool emulate(struct pt_regs *regs)
{
	struct mapping *mapping;
	unsigned long flags;
	struct move move;
	bool doorbell;
	u32 offset;

	if (!decode(regs, &move))
		return false;
	mapping = mapping_at(move.address);
	if (!mapping)
		return false;
	offset = move.address - mapping->address;
	doorbell = mapping->range == &model->doorbells;
	if (doorbell ? move.reads : move.wide)
		return false;

	local_irq_save(flags);
	if (doorbell)
		model->ring(offset, *move.data);
	else if (move.reads)
		*move.data = model->read(offset);
	else
		model->write(offset, *move.data);
	local_irq_restore(flags);
	regs->ip = (unsigned long)move.next;
	return true;
}

static int faulted(struct notifier_block *block, unsigned long event, void *data)
{
	struct die_args *args = data;
	/* A real CPU, under KVM, raises a stack fault instead if the base is %rbp. */
	bool ours = event == DIE_GPF || (event == DIE_TRAP && args->trapnr == X86_TRAP_SS);

	return ours && !user_mode(args->regs) && emulate(args->regs) ? NOTIFY_STOP : NOTIFY_DONE;
}

/* Unless this returns 0, after_ioremap() is not called. */
static int before_ioremap(struct kretprobe_instance *instance, struct pt_regs *regs)
{
	const struct gpu_range **range = (void *)instance->data;

	*range = regs->di == model->doorbells.base ? &model->doorbells : &model->registers;
	return regs->di != (*range)->base || !(*range)->size;
}

static int after_ioremap(struct kretprobe_instance *instance, struct pt_regs *regs)
{
	for (int i = 0; i < ARRAY_SIZE(mappings); i++) {
		if (mappings[i].address)
			continue;
		if (regs->ax)
			regs->ax ^= SPOILER;
		mappings[i].address = regs->ax;
		mappings[i].range = *(const struct gpu_range **)instance->data;
		return 0;
	}
	WARN(1, "the registers are mapped too many times\n");
	return 0;
}

static int before_iounmap(struct kprobe *probe, struct pt_regs *regs)
{
	struct mapping *mapping = mapping_at(regs->di);

	if (mapping) {
		mapping->address = 0;
		regs->di ^= SPOILER;
	}
	return 0;
}

int trap_start(const struct gpu_model *gpu_model)
{
	static struct notifier_block on_fault = { .notifier_call = faulted };
	static struct kprobe on_unmap = { .symbol_name = "iounmap", .pre_handler = before_iounmap };
	static struct kretprobe on_map = {
		.kp.symbol_name = "ioremap",
		.entry_handler = before_ioremap,
		.handler = after_ioremap,
		.data_size = sizeof(const struct gpu_range *),
	};
	int ret;

	model = gpu_model;
	ret = register_die_notifier(&on_fault);
	if (!ret)
		ret = register_kprobe(&on_unmap);
	return ret ?: register_kretprobe(&on_map);
}
