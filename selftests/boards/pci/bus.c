// SPDX-License-Identifier: GPL-2.0
/* A PCI bus of our own, with the GPU on it and a software interrupt. */
#include <linux/delay.h>
#include <linux/irq.h>
#include <linux/irq_work.h>
#include <linux/pci.h>
#include <linux/pm_domain.h>
#include <linux/string.h>

#include "board.h"
#include "parts.h"

#define DOMAIN 1 /* QEMU's devices are in 0 */
#define PIN_INTA 1

/* A PCI function's configuration space, and the bits of it that a write can change. */
struct function {
	u8 config[PCI_CFG_SPACE_SIZE];
	u8 writable[PCI_CFG_SPACE_SIZE];
};

static const struct gpu_model *model;
static struct function gpu, bridge;
static int irq;

static struct function *function_at(unsigned int devfn)
{
	if (devfn == model->devfn)
		return &gpu;
	return !devfn && model->host_bridge ? &bridge : NULL;
}

static int config_read(struct pci_bus *bus, unsigned int devfn, int where, int size, u32 *value)
{
	struct function *function = function_at(devfn);

	*value = function ? 0 : ~0;
	if (function && where + size <= PCI_CFG_SPACE_SIZE)
		memcpy(value, &function->config[where], min_t(size_t, size, sizeof(*value)));
	return PCIBIOS_SUCCESSFUL;
}

static int config_write(struct pci_bus *bus, unsigned int devfn, int where, int size, u32 value)
{
	struct function *function = function_at(devfn);

	if (!function || where + size > PCI_CFG_SPACE_SIZE)
		return PCIBIOS_SUCCESSFUL;
	for (int at = where; at < where + size; at++, value >>= 8)
		function->config[at] ^= (function->config[at] ^ value) & function->writable[at];
	return PCIBIOS_SUCCESSFUL;
}

static void set_dword(struct function *function, int where, u32 value, u32 writable)
{
	memcpy(&function->config[where], &value, sizeof(value));
	memcpy(&function->writable[where], &writable, sizeof(writable));
}

static void identify(struct function *function, u16 device, u16 class)
{
	set_dword(function, PCI_VENDOR_ID, (u32)device << 16 | model->vendor, 0);
	set_dword(function, PCI_CLASS_REVISION, class << 16 | model->revision, 0);
}

/* Also widens @window to hold the BARs. */
static void describe_gpu(struct resource *window)
{
	memcpy(gpu.config, model->config, sizeof(gpu.config));
	identify(&gpu, model->device, PCI_CLASS_DISPLAY_OTHER);
	set_dword(&gpu, PCI_COMMAND, 0,
		  PCI_COMMAND_IO | PCI_COMMAND_MEMORY | PCI_COMMAND_MASTER |
			  PCI_COMMAND_INTX_DISABLE);
	gpu.config[PCI_INTERRUPT_PIN] = PIN_INTA;

	for (int i = 0; i < PCI_STD_NUM_BARS; i++) {
		const struct gpu_range *bar = &model->bars[i];
		u32 flags = bar->prefetchable ? PCI_BASE_ADDRESS_MEM_PREFETCH : 0;

		if (!bar->size)
			continue;
		set_dword(&gpu, PCI_BASE_ADDRESS_0 + 4 * i, bar->base | flags, -bar->size);
		window->start = min_t(resource_size_t, window->start, bar->base);
		window->end = max_t(resource_size_t, window->end, bar->base + bar->size - 1);
	}
}

static void deliver(struct irq_work *work)
{
	if (!model->interrupting || model->interrupting())
		generic_handle_irq(irq);
}

void gpu_raise_interrupt(void)
{
	static struct irq_work delivery = IRQ_WORK_INIT_HARD(deliver);

	irq_work_queue(&delivery);
}

static int add_interrupt(struct pci_dev *device)
{
	irq = irq_alloc_desc(NUMA_NO_NODE);
	if (irq < 0)
		return irq;
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	irq_clear_status_flags(irq, IRQ_NOREQUEST);
	device->irq = irq;
	device->irq_managed = true; /* so that ACPI looks for no other */
	return 0;
}

/*
 * A test's suspend would otherwise take no time, and the worker of a page flip might not get the
 * one CPU before the resume. amdgpu warns there if that flip's state has yet to be freed.
 */
static int suspend_bridge(struct device *unused)
{
	msleep(20);
	return 0;
}

static struct pci_dev *scan_bus(void)
{
	static struct resource window = { .start = U32_MAX, .flags = IORESOURCE_MEM };
	static struct resource buses = { .flags = IORESOURCE_BUS };
	static struct pci_ops ops = { .read = config_read, .write = config_write };
	static struct pci_sysdata root = { .domain = DOMAIN, .node = NUMA_NO_NODE };
	static struct dev_pm_domain power = { .ops.suspend = suspend_bridge };
	struct pci_bus *bus;
	LIST_HEAD(resources);

	identify(&bridge, model->host_bridge, PCI_CLASS_BRIDGE_HOST);
	describe_gpu(&window);
	pci_add_resource(&resources, &window);
	pci_add_resource(&resources, &buses);
	bus = pci_scan_root_bus(NULL, 0, &ops, &root, &resources);
	if (!bus)
		return NULL;
	dev_pm_domain_set(bus->bridge, &power);
	pci_bus_claim_resources(bus);
	return pci_get_slot(bus, model->devfn);
}

void gpu_add(const struct gpu_model *gpu_model, struct board *board)
{
	struct pci_dev *device;
	int ret;

	model = gpu_model;
	device = scan_bus();
	if (!device)
		panic("the board's bus has no GPU");
	device->rom = model->rom.base;
	device->romlen = model->rom.size;

	ret = add_interrupt(device);
	if (!ret)
		ret = trap_start(model);
	if (!ret)
		ret = hotplug_start(model, device);
	if (!ret)
		ret = board_add_files(&device->bus->dev, board);
	if (ret)
		panic("the board did not start: error %d", ret);
	pci_bus_add_devices(device->bus);
}
