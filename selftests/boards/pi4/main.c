// SPDX-License-Identifier: GPL-2.0
/* What vc4 needs of a Raspberry Pi 4. It must be loaded before vc4. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "board.h"
#include "pi4.h"

static int pi4_probe(struct platform_device *pdev)
{
	int ret;

	ret = pi4_add_video(pdev);
	if (ret)
		return dev_err_probe(&pdev->dev, ret, "cannot model the registers\n");
	ret = pi4_add_ddc(&pdev->dev);
	if (ret)
		return dev_err_probe(&pdev->dev, ret, "cannot add the DDC bus\n");
	ret = pi4_add_firmware(&pdev->dev);
	if (ret)
		return dev_err_probe(&pdev->dev, ret, "cannot add the mailbox\n");
	return 0;
}

static const struct of_device_id pi4_match[] = {
	{ .compatible = "hdrmeta,pi4-board" },
	{},
};

static struct platform_driver pi4_driver = {
	.probe = pi4_probe,
	.driver = { .name = BOARD_NAME, .of_match_table = pi4_match, .suppress_bind_attrs = true },
};
module_platform_driver(pi4_driver);

MODULE_DESCRIPTION("A model of a Raspberry Pi 4 under vc4, for hdrmeta's tests");
MODULE_LICENSE("GPL");
