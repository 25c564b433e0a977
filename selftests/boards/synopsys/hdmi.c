// SPDX-License-Identifier: GPL-2.0
/*
 * The DesignWare HDMI 2.0 transmitter, of Allwinner, Amlogic and older Rockchip chips.
 * dw-hdmi takes a regmap, so the model sees each access as it is made.
 */
#include <linux/bitfield.h>
#include <linux/clk-provider.h>
#include <linux/clkdev.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/regmap.h>

#include <drm/bridge/dw_hdmi.h>

#include "board.h"
#include "display.h"
#include "soc.h"

/* The driver's own names for the registers. */
#include "dw-hdmi.h"

#define REGISTERS 0x8000
#define CLOCK_HZ 24000000

/* 2.11a. HDR infoframes came with 2.00a. */
#define DESIGN_ID 0x21
#define REVISION_ID 0x1a

/* The PHY senses the display's termination on each of its four lanes. */
#define RX_SENSE (HDMI_PHY_RX_SENSE0 | HDMI_PHY_RX_SENSE1 | HDMI_PHY_RX_SENSE2 | HDMI_PHY_RX_SENSE3)

/* Data byte 1 of the AVI infoframe. HDMI_FC_AVICONF0 has these fields in another order. */
#define AVI_ENCODING GENMASK(6, 5)
#define AVI_ACTIVE_FORMAT BIT(4)
#define AVI_BARS GENMASK(3, 2)
#define AVI_SCAN GENMASK(1, 0)

struct model {
	struct board board;
	struct dw_hdmi_plat_data plat_data;
	int irq;
	bool phy_on;
	unsigned int phy_starts;
	u8 registers[REGISTERS];
};

/* The I2C master moves one byte for each operation. */
static void run_i2c(struct model *model, unsigned int operation)
{
	u8 *regs = model->registers;
	u8 address = regs[HDMI_I2CM_SLAVE], offset = regs[HDMI_I2CM_ADDRESS];
	int ret;

	/* For an extended read the driver leaves the segment pointer's address as the slave's. */
	if (operation == HDMI_I2CM_OPERATION_READ_EXT)
		ret = display_read(DDC_ADDR, regs[HDMI_I2CM_SEGPTR], offset);
	else if (operation == HDMI_I2CM_OPERATION_READ)
		ret = display_read(address, 0, offset);
	else
		ret = display_write(address, offset, regs[HDMI_I2CM_DATAO]);
	regs[HDMI_I2CM_DATAI] = ret;
	regs[HDMI_IH_I2CM_STAT0] = ret < 0 ? HDMI_IH_I2CM_STAT0_ERROR : HDMI_IH_I2CM_STAT0_DONE;
	generic_handle_irq_safe(model->irq);
}

static int model_read(void *context, unsigned int reg, unsigned int *value)
{
	struct model *model = context;

	*value = model->registers[reg];
	return 0;
}

static int model_write(void *context, unsigned int reg, unsigned int value)
{
	struct model *model = context;

	guard(irqsave)();

	switch (reg) {
	case HDMI_IH_I2CM_STAT0:
	case HDMI_IH_PHY_STAT0:
		model->registers[reg] &= ~value;
		break;
	case HDMI_I2CM_OPERATION:
		run_i2c(model, value);
		break;
	default:
		model->registers[reg] = value;
	}
	return 0;
}

static const struct regmap_config model_regmap = {
	.reg_bits = 32,
	.val_bits = 8,
	.max_register = REGISTERS - 1,
	.reg_read = model_read,
	.reg_write = model_write,
	/* The driver's interrupt handler runs inside the write that starts an I2C operation. */
	.disable_locking = true,
};

static int phy_init(struct dw_hdmi *hdmi, void *data, const struct drm_display_info *display,
		    const struct drm_display_mode *mode)
{
	struct model *model = data;

	model->phy_on = true;
	model->phy_starts++;
	return 0;
}

static void phy_disable(struct dw_hdmi *hdmi, void *data)
{
	struct model *model = data;

	model->phy_on = false;
}

static const struct dw_hdmi_phy_ops phy_ops = {
	.init = phy_init,
	.disable = phy_disable,
	.read_hpd = dw_hdmi_phy_read_hpd,
	.update_hpd = dw_hdmi_phy_update_hpd,
	.setup_hpd = dw_hdmi_phy_setup_hpd,
};

static int model_set_hpd(struct board *board, bool high)
{
	struct model *model = container_of(board, struct model, board);

	model->registers[HDMI_PHY_STAT0] = high ? HDMI_PHY_HPD | RX_SENSE : 0;
	model->registers[HDMI_IH_PHY_STAT0] = HDMI_IH_PHY_STAT0_HPD;
	generic_handle_irq_safe(model->irq);
	synchronize_irq(model->irq);
	return 0;
}

static void compose_avi(const u8 *regs, u8 *avi)
{
	u8 conf = regs[HDMI_FC_AVICONF0];

	avi[0] = FIELD_PREP(AVI_ENCODING, FIELD_GET(HDMI_FC_AVICONF0_PIX_FMT_MASK, conf)) |
		 (conf & HDMI_FC_AVICONF0_ACTIVE_FMT_MASK ? AVI_ACTIVE_FORMAT : 0) |
		 FIELD_PREP(AVI_BARS, FIELD_GET(HDMI_FC_AVICONF0_BAR_DATA_MASK, conf)) |
		 FIELD_PREP(AVI_SCAN, FIELD_GET(HDMI_FC_AVICONF0_SCAN_INFO_MASK, conf));
	avi[1] = regs[HDMI_FC_AVICONF1];
	avi[2] = regs[HDMI_FC_AVICONF2];
}

/* The transmitter adds the type and the checksum. */
static void compose_hdr(const u8 *regs, u8 *packet)
{
	u8 sum = 0;

	packet[0] = HDMI_INFOFRAME_TYPE_DRM;
	packet[1] = regs[HDMI_FC_DRM_HB0];
	packet[2] = regs[HDMI_FC_DRM_HB1];
	memcpy(packet + HDMI_INFOFRAME_HEADER_SIZE, regs + HDMI_FC_DRM_PB0,
	       HDMI_DRM_INFOFRAME_SIZE);
	for (unsigned int i = 0; i < HDMI_INFOFRAME_SIZE(DRM); i++)
		sum += packet[i];
	packet[3] = -sum;
}

static void model_read_link(struct board *board, struct board_link *link)
{
	struct model *model = container_of(board, struct model, board);
	const u8 *regs = model->registers;

	link->video = model->phy_on;
	link->hdmi = regs[HDMI_FC_INVIDCONF] & HDMI_FC_INVIDCONF_DVI_MODEZ_HDMI_MODE;
	link->avi_enabled = true;
	link->hdr_enabled = regs[HDMI_FC_PACKET_TX_EN] & HDMI_FC_PACKET_TX_EN_DRM_ENABLE;
	compose_avi(regs, link->avi);
	compose_hdr(regs, link->hdr);
	link->depth =
		board_gcp_depth(FIELD_GET(HDMI_VP_PR_CD_COLOR_DEPTH_MASK, regs[HDMI_VP_PR_CD]));
	link->modesets = model->phy_starts;
}

/* One clock answers to every name that the driver asks for. */
static int add_clock(struct device *dev)
{
	struct clk_hw *clock = devm_clk_hw_register_fixed_rate(dev, BOARD_NAME, NULL, 0, CLOCK_HZ);

	if (IS_ERR(clock))
		return PTR_ERR(clock);
	return devm_clk_hw_register_clkdev(dev, clock, NULL, dev_name(dev));
}

static void unbind(void *hdmi)
{
	dw_hdmi_unbind(hdmi);
}

static int model_attach(struct platform_device *pdev, struct drm_encoder *encoder)
{
	struct device *dev = &pdev->dev;
	struct dw_hdmi *hdmi;
	struct model *model;
	int ret;

	model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	if (!model)
		return -ENOMEM;
	model->irq = platform_get_irq(pdev, 0);
	if (model->irq < 0)
		return model->irq;
	ret = add_clock(dev);
	if (ret)
		return ret;

	model->registers[HDMI_DESIGN_ID] = DESIGN_ID;
	model->registers[HDMI_REVISION_ID] = REVISION_ID;
	model->registers[HDMI_PRODUCT_ID0] = HDMI_PRODUCT_ID0_HDMI_TX;
	model->registers[HDMI_PRODUCT_ID1] = HDMI_PRODUCT_ID1_HDMI_TX;
	model->plat_data = (struct dw_hdmi_plat_data){
		.regm = devm_regmap_init(dev, NULL, model, &model_regmap),
		.use_drm_infoframe = true,
		.phy_ops = &phy_ops,
		.phy_data = model,
		.phy_name = BOARD_NAME,
		.phy_force_vendor = true,
	};
	if (IS_ERR(model->plat_data.regm))
		return PTR_ERR(model->plat_data.regm);

	hdmi = dw_hdmi_bind(pdev, encoder, &model->plat_data);
	if (IS_ERR(hdmi))
		return PTR_ERR(hdmi);
	ret = devm_add_action_or_reset(dev, unbind, hdmi);
	if (ret)
		return ret;

	model->board.set_hpd = model_set_hpd;
	model->board.read_link = model_read_link;
	return board_add_files(dev, &model->board);
}

const struct transmitter transmitter = { .attach = model_attach };
