/* SPDX-License-Identifier: GPL-2.0 */
/* The BCM2711 registers that the model reads or answers, as offsets into its window. */
#ifndef PI4_REGISTERS_H
#define PI4_REGISTERS_H

#include <linux/bits.h>

/* The blocks, where pi4.dtsi puts them */
#define HVS 0x00000
#define PV 0x08000
#define HDMI 0x10700
#define PHY 0x10f00
#define PACKET_RAM 0x11b00
#define HD 0x20000

/* The compositor */
#define HVS_CHANNELS 3
#define HVS_DISPLIST(channel) (HVS + 0x20 + 4 * (channel))
#define HVS_DISPLACT(channel) (HVS + 0x30 + 4 * (channel))
#define HVS_DISPSTAT(channel) (HVS + 0x48 + 0x10 * (channel))
#define HVS_DISPSTAT_EMPTY BIT(28)

/* The pixel valve, which is the CRTC */
#define PV_V_CONTROL (PV + 0x04)
#define PV_V_CONTROL_VIDEN BIT(0)
#define PV_INTEN (PV + 0x24)
#define PV_INTSTAT (PV + 0x28)
#define PV_INT_VFP_START BIT(7)

/* The HDMI controller */
#define HDMI_FIFO_CTL (HDMI + 0x074)
#define HDMI_FIFO_CTL_RECENTER BIT(6)
#define HDMI_FIFO_CTL_RECENTER_DONE BIT(14)
#define HDMI_RAM_PACKET_CONFIG (HDMI + 0x0bc)
#define HDMI_RAM_PACKET_STATUS (HDMI + 0x0c4)
#define HDMI_RAM_PACKET_SLOTS GENMASK(15, 0)
#define HDMI_RAM_PACKET_ENABLE BIT(16)
#define HDMI_SCHEDULER_CONTROL (HDMI + 0x0e0)
#define HDMI_SCHEDULER_MODE_HDMI BIT(0)
#define HDMI_SCHEDULER_HDMI_ACTIVE BIT(1)
#define HDMI_DEEP_COLOR_CONFIG_1 (HDMI + 0x170)
#define HDMI_DEEP_COLOR_DEPTH GENMASK(3, 0)
#define HDMI_HOTPLUG (HDMI + 0x1a8)
#define HDMI_HOTPLUG_CONNECTED BIT(0)

#define PHY_RESET_CTL (PHY + 0x00)
#define PHY_RESET_CTL_LANES GENMASK(3, 0)

#define HD_VID_CTL (HD + 0x44)
#define HD_VID_CTL_ENABLE BIT(31)
#define HD_VID_CTL_FRAME_COUNTER_RESET BIT(29)

/* An infoframe's slot is its type less this. */
#define PACKET_FIRST_TYPE 0x80
#define PACKET_SLOT(slot) (PACKET_RAM + 0x24 * (slot))

#endif
