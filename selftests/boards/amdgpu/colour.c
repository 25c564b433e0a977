// SPDX-License-Identifier: GPL-2.0
/*
 * Whether a CRTC's LUTs and matrix are in effect. The driver puts DEGAMMA_LUT and CTM in each
 * plane's colour unit (CM), and GAMMA_LUT in the last blender (MPCC). Their contents are not kept.
 */
#include "amdgpu.h"
#include "board.h"
#include "dcn.h"

/* The modes below this are a bypass and two fixed curves, one of which goes with a legacy ramp. */
#define DEGAMMA_FROM_RAM 3

/* The LUT has two banks, and the driver asks which is in use before it fills the other. */
static void report_gamma_bank(int n)
{
	PUT(MPCC_OGAM, n, MPCC_OGAM_LUT_RAM_CONTROL, MPCC_OGAM_CONFIG_STATUS,
	    GET(MPCC_OGAM, n, MPCC_OGAM_MODE, MPCC_OGAM_MODE));
}

static const struct hook hooks[] = {
	{ EACH(MPCC_OGAM, MPCC_OGAM_LUT_RAM_CONTROL), .before_read = report_gamma_bank },
	{},
};

void colour_start(void)
{
	registers_add_hooks(hooks);
}

void colour_read(struct board *board, struct board_colour *colour)
{
	int formatter = encoder_formatter(), blender, plane;

	if (formatter < 0)
		return;
	blender = GET(MPC_OUT, formatter, MUX, MPC_OUT_MUX);
	if (blender >= PIPES)
		return;
	colour->gamma = GET(MPCC_OGAM, blender, MPCC_OGAM_MODE, MPCC_OGAM_MODE);

	plane = GET(MPCC, blender, MPCC_TOP_SEL, MPCC_TOP_SEL);
	if (plane >= PIPES)
		return;
	colour->degamma = GET(CM, plane, CM_DGAM_CONTROL, CM_DGAM_LUT_MODE) >= DEGAMMA_FROM_RAM;
	colour->matrix = GET(CM, plane, CM_GAMUT_REMAP_CONTROL, CM_GAMUT_REMAP_MODE);
}
