/* SPDX-License-Identifier: GPL-2.0 */
/* The registers of a Tiger Lake that the model acts on, by their byte offsets. */
#ifndef BOARD_I915_REGISTERS_H
#define BOARD_I915_REGISTERS_H

#include <linux/bitfield.h>
#include <linux/bits.h>

#define ENABLE BIT(31) /* in most control registers */
#define ENABLE_STATE BIT(30) /* in those that answer it */

/* The graphics engines */
#define RENDER_ENGINE 0x2000
#define COPY_ENGINE 0x22000
#define ENGINE_MI_MODE 0x9c
#define ENGINE_IDLE BIT(9)
#define ENGINE_RESET_CTL 0xd0
#define ENGINE_RESET_REQUEST BIT(0)
#define ENGINE_RESET_READY BIT(1)
#define FORCEWAKE_RENDER_ACK 0xd84
#define SLICE_ENABLE 0x9138
#define SUBSLICE_ENABLE 0x913c
#define VIDEO_ENGINE_DISABLE 0x9140
#define GDRST 0x941c
#define FORCEWAKE_GT 0xa188
#define FORCEWAKE_RENDER 0xa278
#define GUC_STATUS 0xc000
#define GUC_IN_RESET BIT(0)
#define TLB_INVALIDATE_FIRST 0xced8
#define TLB_INVALIDATE_LAST 0xcee8
#define FORCEWAKE_GT_ACK 0x130044
#define RENDER_CLOCK_LIMITS 0x145998

/* The power controller and the memory */
#define PCODE_MAILBOX 0x138124
#define PCODE_COMMAND GENMASK(15, 0)
#define PCODE_READ_LATENCIES 0x006
#define PCODE_CDCLK_CONTROL 0x007
#define PCODE_READ_MEMORY_TYPE 0x00d
#define PCODE_READ_MEMORY_SPEED 0x10d
#define PCODE_DATA 0x138128
#define PCODE_DATA1 0x13812c
#define DIMM_CHANNEL(n) (0x14500c + 4 * (n))

/* The display's power and clocks */
#define VGA_CONTROL 0x41000
#define VGA_DISABLE BIT(31)
#define FUSE_STATUS 0x42000
#define FUSES_LOADED (BIT(31) | GENMASK(27, 22))
#define DBUF_CTL_2 0x44fe8
#define DBUF_CTL_1 0x45008
#define POWER_WELL_FIRST 0x45400
#define POWER_WELL_LAST 0x4545c
#define POWER_WELL_REQUESTS 0xaaaaaaaa
#define PLL_ENABLE_FIRST 0x46010
#define PLL_ENABLE_LAST 0x46044
#define PLL_POWER BIT(27)
#define CDCLK_PLL_ENABLE 0x46070
#define PORT_CLOCKS 0x164280
#define PORT_CLOCK_PLL_1(port) BIT(2 * (port))
#define PLL_CFGCR0(pll) (0x164284 + 8 * (pll))
#define PLL_DCO_FRACTION GENMASK(24, 10)
#define PLL_DCO_INTEGER GENMASK(9, 0)
#define PLL_CFGCR1(pll) (0x164288 + 8 * (pll))
#define PLL_QDIV GENMASK(17, 10)
#define PLL_QDIV_ENABLE BIT(9)
#define PLL_KDIV GENMASK(8, 6)
#define PLL_PDIV GENMASK(5, 2)

/* The ports */
#define PORT_A 0
#define PORT_B 1
#define DDI_BUF_CTL(port) (0x64000 + 0x100 * (port))
#define DDI_BUF_IDLE BIT(7)
#define AUX_CTL(port) (0x64010 + 0x100 * (port))
#define AUX_SEND BIT(31)
#define AUX_DONE BIT(30)
#define AUX_TIMED_OUT BIT(28)
#define AUX_SIZE GENMASK(24, 20)
#define AUX_DATA(port) (0x64014 + 0x100 * (port))
#define AUX_DATA_WORDS 5
#define PHY_A_TX_GROUP 0x162600
#define PHY_B_TX_GROUP 0x6c600
#define PHY_TX_SIZE 0x100
#define PHY_TX_LANE(lane) (0x200 + PHY_TX_SIZE * (lane)) /* from the group's */
#define PHY_LANES 4

/* The panel */
#define PP_STATUS 0xc7200
#define PP_ON_AND_IDLE (BIT(31) | BIT(30) | BIT(3))
#define PP_CONTROL 0xc7204
#define PP_FORCE_VDD BIT(3)
#define PP_POWER_ON BIT(0)
#define BACKLIGHT_PERIOD 0xc8254

/* HDMI's I2C master, and its pins */
#define GPIO_FIRST 0xc5010
#define GPIO_LAST 0xc504c
#define GPIO_DATA_HIGH BIT(12)
#define GPIO_CLOCK_HIGH BIT(4)
#define GMBUS_SELECT 0xc5100
#define GMBUS_PIN GENMASK(4, 0)
#define GMBUS_PIN_PORT_B 2
#define GMBUS_COMMAND 0xc5104
#define GMBUS_CYCLE_INDEX BIT(26)
#define GMBUS_CYCLE_WAIT BIT(25)
#define GMBUS_COUNT GENMASK(24, 16)
#define GMBUS_INDEX GENMASK(15, 8)
#define GMBUS_ADDRESS GENMASK(7, 1)
#define GMBUS_READ BIT(0)
#define GMBUS_STATUS 0xc5108
#define GMBUS_WAITING BIT(14)
#define GMBUS_READY BIT(11)
#define GMBUS_NAK BIT(10)
#define GMBUS_DATA 0xc510c

/* Interrupts. Each pipe and the south display have a group of four registers. */
#define MASTER_IRQ 0x190010
#define MASTER_IRQ_DISPLAY BIT(16)
#define DISPLAY_IRQ 0x44200
#define DISPLAY_IRQ_SOUTH BIT(23)
#define DISPLAY_IRQ_PIPE(pipe) BIT(16 + (pipe))
#define DISPLAY_IRQ_GROUPS_FIRST 0x44400
#define DISPLAY_IRQ_GROUPS_LAST 0x444fc
#define PIPE_IRQ(pipe) (DISPLAY_IRQ_GROUPS_FIRST + IRQ_GROUP_SIZE * (pipe))
#define PIPE_IRQ_DSB(engine) BIT(13 + (engine))
#define PIPE_IRQ_VBLANK BIT(0)
#define SOUTH_IRQ 0xc4000
#define SOUTH_IRQ_HOTPLUG(port) BIT(16 + (port))
#define IRQ_LIVE 0x0
#define IRQ_MASKED 0x4
#define IRQ_PENDING 0x8
#define IRQ_ENABLED 0xc
#define IRQ_GROUP_SIZE 0x10
#define HOTPLUG_CTL 0xc4030
#define HOTPLUG_LONG_PULSE(port) (2 << 4 * (port))
#define HOTPLUG_PULSES 0x3333

/* A pipe and its transcoder. These are the first one's registers: see OF_PIPE(). */
#define PIPES 4
#define PIPE_NUMBER GENMASK(13, 12)
#define OF_PIPE(pipe, offset) ((offset) | (pipe) << 12)
#define HTOTAL 0x60000
#define VTOTAL 0x6000c
#define TOTAL_MINUS_1 GENMASK(31, 16)
#define VBLANK 0x60010
#define START_MINUS_1 GENMASK(15, 0)
#define LINK_M 0x60040
#define LINK_N 0x60044
#define DIP_CTL 0x60200
#define DIP_ENABLE_HDR BIT(28)
#define DIP_ENABLE_VSC BIT(20)
#define DIP_ENABLE_AVI BIT(12)
#define DIP_ENABLE_GAMUT BIT(4)
#define DIP_AVI 0x60220
#define DIP_GAMUT 0x602e0 /* holds DisplayPort's HDR packet */
#define DIP_VSC 0x60320
#define DIP_HDR 0x60440
#define DDI_FUNC_CTL 0x60400
#define DDI_PORT_PLUS_1 GENMASK(30, 27)
#define DDI_MODE GENMASK(26, 24)
#define DDI_MODE_HDMI 0
#define DDI_MODE_DVI 1
#define DDI_MODE_DP 2
#define DDI_DEPTH GENMASK(21, 20)
#define MSA_MISC 0x60410
#define DP_TP_STATUS 0x60544
#define DP_IDLE_SENT BIT(25)
#define PSR_IIR 0x60818
#define SCANLINE 0x70000
#define TRANSCONF 0x70008
#define PIPE_MISC 0x70030
#define PIPE_MISC_YUV420 BIT(27)
#define FRAME_COUNT 0x70040
#define CURSOR_SURFACE 0x70084
#define CURSOR_SURFACE_LIVE 0x700ac
#define PLANE_SURFACE 0x7019c
#define PLANE_SURFACE_LIVE 0x701ac

/* A pipe's display state buffer (DSB) engines, and the second word of their instructions */
#define DSB_ENGINES 3
#define DSB_SIZE 0x100
#define DSB(engine) (0x70b00 + DSB_SIZE * (engine))
#define DSB_HEAD 0x00
#define DSB_TAIL 0x04
#define DSB_INTERRUPT 0x28
#define DSB_INTERRUPT_STATUS GENMASK(15, 0)
#define DSB_PROGRAM_INTERRUPT BIT(0)
#define DSB_OPCODE GENMASK(31, 24)
#define DSB_OPCODE_WRITE 1
#define DSB_OPCODE_INTERRUPT 7
#define DSB_OPCODE_INDEXED_WRITE 9
#define DSB_BYTE_ENABLE(byte) BIT(20 + (byte))
#define DSB_REGISTER GENMASK(19, 0)

/* A pipe's colour. Each table has an index register, and its data register after that. */
#define CSC_MODE(pipe) (0x49028 + 0x100 * (pipe))
#define CSC_MATRIX_ENABLE BIT(31)
#define COLOUR_SIZE 0x800
#define COLOUR(pipe) (0x4a000 + COLOUR_SIZE * (pipe))
#define GAMMA_INDEX 0x400
#define FINE_GAMMA_INDEX 0x408
#define GAMMA_AUTO_INCREMENT BIT(15)
#define GAMMA_MODE 0x480
#define DEGAMMA_ENABLE BIT(31)
#define GAMMA_ENABLE BIT(30)
#define DEGAMMA_INDEX 0x484
#define DEGAMMA_AUTO_INCREMENT BIT(10)

#endif
