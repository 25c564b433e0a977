// SPDX-License-Identifier: GPL-2.0
/* The module: a platform device, and an interrupt that only software raises. */
#include <linux/irq.h>
#include <linux/module.h>

#include "board.h"
#include "soc.h"

static struct platform_driver soc_driver = {
	.driver = { .name = BOARD_NAME },
};

static struct platform_device *soc_device;
static int soc_irq;

static struct platform_device *add_device(void)
{
	struct resource resources[2] = { DEFINE_RES_IRQ(soc_irq) };
	unsigned int count = 1;

	if (transmitter.window)
		resources[count++] = *transmitter.window;
	return platform_create_bundle(&soc_driver, kms_probe, resources, count, NULL, 0);
}

static int __init soc_init(void)
{
	/* The numbers below this belong to the PC's interrupt controllers. */
	soc_irq = irq_alloc_desc_from(NR_VECTORS, NUMA_NO_NODE);
	if (soc_irq < 0)
		return soc_irq;
	irq_set_chip_and_handler(soc_irq, &dummy_irq_chip, handle_simple_irq);
	irq_clear_status_flags(soc_irq, IRQ_NOREQUEST);

	soc_device = add_device();
	if (IS_ERR(soc_device))
		irq_free_desc(soc_irq);
	return PTR_ERR_OR_ZERO(soc_device);
}
module_init(soc_init);

static void __exit soc_exit(void)
{
	platform_device_unregister(soc_device);
	platform_driver_unregister(&soc_driver);
	irq_free_desc(soc_irq);
}
module_exit(soc_exit);

MODULE_DESCRIPTION("A model of a Synopsys HDMI transmitter, for hdrmeta's tests");
MODULE_LICENSE("GPL");
