// SPDX-License-Identifier: GPL-2.0
/* What the transcoders' registers say that each socket is sent. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "i915.h"

#define REFERENCE_KHZ 24000
#define DCO_FRACTION_BITS 15

/* In an HDMI packet's buffer, a byte for the ECC lies between the header and the checksum. */
#define HDMI_HEADER 3
#define HDMI_CHECKSUM 4
#define HDMI_DATA 5

/* A DisplayPort packet has its type in its second byte, and its data after four. */
#define SDP_TYPE 1
#define SDP_DATA 4
#define VSC_COLORIMETRY 16

static unsigned int modesets[SOCKETS];

static int port_of(int pipe)
{
	return (int)FIELD_GET(DDI_PORT_PLUS_1, PIPE_REG(pipe, DDI_FUNC_CTL)) - 1;
}

static u32 mode_of(int pipe)
{
	return FIELD_GET(DDI_MODE, PIPE_REG(pipe, DDI_FUNC_CTL));
}

static unsigned int depth_of(int pipe)
{
	static const u8 depths[] = { 8, 10, 6, 12 };

	return depths[FIELD_GET(DDI_DEPTH, PIPE_REG(pipe, DDI_FUNC_CTL))];
}

static bool is_routed(int pipe, enum socket_id socket)
{
	return PIPE_REG(pipe, DDI_FUNC_CTL) & ENABLE && port_of(pipe) == port_of_socket(socket) &&
	       (mode_of(pipe) == DDI_MODE_DP) == (socket != SOCKET_HDMI);
}

int link_pipe(enum socket_id socket)
{
	if (!(REG(DDI_BUF_CTL(port_of_socket(socket))) & ENABLE))
		return -1;
	for (int pipe = 0; pipe < PIPES; pipe++)
		if (PIPE_REG(pipe, TRANSCONF) & ENABLE && is_routed(pipe, socket))
			return pipe;
	return -1;
}

void link_count_modeset(int pipe)
{
	for (enum socket_id socket = 0; socket < SOCKETS; socket++)
		modesets[socket] += is_routed(pipe, socket);
}

/* A fifth of the PLL's output. The P and K dividers have one bit for each value. */
static u64 symbol_khz(int port)
{
	static const u8 p_dividers[] = { 1, 2, 3, 5, 7 };
	int pll = REG(PORT_CLOCKS) & PORT_CLOCK_PLL_1(port) ? 1 : 0;
	u32 dco = REG(PLL_CFGCR0(pll)), dividers = REG(PLL_CFGCR1(pll));
	u64 ratio = FIELD_GET(PLL_DCO_INTEGER, dco) << DCO_FRACTION_BITS |
		    FIELD_GET(PLL_DCO_FRACTION, dco);
	u32 p = p_dividers[fls(FIELD_GET(PLL_PDIV, dividers))];
	u32 q = dividers & PLL_QDIV_ENABLE ? FIELD_GET(PLL_QDIV, dividers) : 1;
	u32 k = fls(FIELD_GET(PLL_KDIV, dividers));

	return (REFERENCE_KHZ * ratio >> DCO_FRACTION_BITS) / max(5 * p * q * k, 1U);
}

u32 link_pixel_khz(int pipe)
{
	u64 khz = symbol_khz(port_of(pipe) == PORT_A ? PORT_A : PORT_B);

	if (mode_of(pipe) == DDI_MODE_DP)
		return khz * PIPE_REG(pipe, LINK_M) / max(PIPE_REG(pipe, LINK_N), 1U);
	if (PIPE_REG(pipe, PIPE_MISC) & PIPE_MISC_YUV420)
		khz *= 2;
	return khz * 8 / depth_of(pipe);
}

static const u8 *packet(int pipe, u32 offset)
{
	return (const u8 *)registers + OF_PIPE(pipe, offset);
}

static void describe_hdmi(int pipe, struct board_link *link)
{
	const u8 *hdr = packet(pipe, DIP_HDR);

	link->avi_enabled = PIPE_REG(pipe, DIP_CTL) & DIP_ENABLE_AVI;
	memcpy(link->avi, packet(pipe, DIP_AVI) + HDMI_DATA, sizeof(link->avi));
	link->hdr_enabled = PIPE_REG(pipe, DIP_CTL) & DIP_ENABLE_HDR;
	memcpy(link->hdr, hdr, HDMI_HEADER);
	memcpy(link->hdr + HDMI_HEADER, hdr + HDMI_CHECKSUM, sizeof(link->hdr) - HDMI_HEADER);
}

/* The packet's data are the infoframe's version, length and data. It has no checksum. */
static void sdp_to_infoframe(const u8 *sdp, u8 *infoframe)
{
	u8 sum = 0;

	infoframe[0] = sdp[SDP_TYPE];
	memcpy(infoframe + 1, sdp + SDP_DATA, 2);
	memcpy(infoframe + HDMI_INFOFRAME_HEADER_SIZE, sdp + SDP_DATA + 2, HDMI_DRM_INFOFRAME_SIZE);
	for (int i = 0; i < HDMI_INFOFRAME_SIZE(DRM); i++)
		sum += infoframe[i];
	infoframe[HDMI_HEADER] = -sum;
}

static void describe_displayport(int pipe, struct board_link *link)
{
	link->msa = PIPE_REG(pipe, MSA_MISC);
	link->vsc_enabled = PIPE_REG(pipe, DIP_CTL) & DIP_ENABLE_VSC;
	memcpy(link->vsc, packet(pipe, DIP_VSC) + SDP_DATA + VSC_COLORIMETRY, sizeof(link->vsc));
	link->hdr_enabled = PIPE_REG(pipe, DIP_CTL) & DIP_ENABLE_GAMUT;
	sdp_to_infoframe(packet(pipe, DIP_GAMUT), link->hdr);
}

void link_describe(enum socket_id socket, struct board_link *link)
{
	int pipe = link_pipe(socket);

	link->modesets = modesets[socket];
	if (pipe < 0)
		return;
	link->video = true;
	link->hdmi = mode_of(pipe) != DDI_MODE_DVI;
	link->depth = depth_of(pipe);
	if (socket == SOCKET_HDMI)
		describe_hdmi(pipe, link);
	else
		describe_displayport(pipe, link);
}
