/* SPDX-License-Identifier: GPL-2.0 */
/* The registers of the display engine, DCN 2.0, which has six of most of its units. */
#ifndef AMDGPU_DCN_H
#define AMDGPU_DCN_H

#include "dcn_2_0_0_offset.h"
#include "dcn_2_0_0_sh_mask.h"
#include "irqsrcs_dcn_1_0.h"
#include "soc15_ih_clientid.h"

#include "registers.h"

#define PIPES 6

/* What a field that selects a pipe holds when it selects none. */
#define NO_PIPE 0xf

/* NTH(OTG, 2, OTG_CONTROL) is the register OTG2_OTG_CONTROL. */
#define STRIDE(unit, name) (mm##unit##1_##name - mm##unit##0_##name)
#define NTH(unit, n, name) registers[NUMBER(DCN, unit##0_##name) + STRIDE(unit, name) * (n)]

#define GET(unit, n, name, field) FIELD(NTH(unit, n, name), unit##0_##name, field)
#define PUT(unit, n, name, field, value) \
	u32p_replace_bits(&NTH(unit, n, name), value, (u32)unit##0_##name##__##field##_MASK)

/* For a hook on each instance of a register. */
#define EACH(unit, name) \
	.first = NUMBER(DCN, unit##0_##name), .count = PIPES, .stride = STRIDE(unit, name)

/* No real register: the BIOS copies the two words of a command for the transmitter here. */
#define TRANSMITTER_MAILBOX 0x8f00
#define MAILBOX_WORDS 2

#endif
