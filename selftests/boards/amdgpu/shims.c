// SPDX-License-Identifier: GPL-2.0
/*
 * Kprobes that make four of the driver's functions return 0 at once. No register can help them,
 * and none of them is display code.
 */
#include <linux/kprobes.h>
#include <linux/module.h>
#include <linux/string.h>

#include "amdgpu.h"

static struct kprobe shims[] = {
	/* With dpm=0 these three refuse to work, and a probe or a suspend then fails. */
	{ .symbol_name = "amdgpu_pm_load_smu_firmware" },
	{ .symbol_name = "amdgpu_dpm_write_watermarks_table" },
	{ .symbol_name = "amdgpu_dpm_set_mp1_state" },
	/* In Linux 7.3 this crashes without the graphics block. The model has no TLB to flush. */
	{ .symbol_name = "amdgpu_vm_flush" },
};

static int succeed(void)
{
	return 0;
}

static int divert(struct kprobe *probe, struct pt_regs *regs)
{
	instruction_pointer_set(regs, (unsigned long)succeed);
	return 1;
}

/* A kprobe with no such handler may be optimised, and can then divert nothing. */
static void stay_unoptimised(struct kprobe *probe, struct pt_regs *regs, unsigned long flags)
{
}

static int module_changed(struct notifier_block *block, unsigned long state, void *data)
{
	const struct module *module = data;

	if (state != MODULE_STATE_COMING || strcmp(module->name, "amdgpu"))
		return NOTIFY_DONE;
	for (int i = 0; i < ARRAY_SIZE(shims); i++) {
		shims[i].pre_handler = divert;
		shims[i].post_handler = stay_unoptimised;
		WARN(register_kprobe(&shims[i]), "cannot divert %s()\n", shims[i].symbol_name);
	}
	return NOTIFY_OK;
}

int shims_start(void)
{
	/* The priority puts it after the notifier of kprobes itself. */
	static struct notifier_block on_module = { .notifier_call = module_changed,
						   .priority = -1 };

	return register_module_notifier(&on_module);
}
