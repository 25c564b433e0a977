// SPDX-License-Identifier: GPL-2.0
/* The units that fetch planes (HUBP) and blend them (MPCC), and their power. No pixel is read. */
#include "amdgpu.h"
#include "dcn.h"

/* Each power domain has a register that switches it, and after that one that reports on it. */
#define DOMAINS(from, number) \
	.first = NUMBER(DCN, DOMAIN##from##_PG_CONFIG), .count = (number), .stride = 2
#define POWER_IS_OFF 2

static bool flipping[PIPES];

static void start_flip(int n)
{
	flipping[n] = true;
}

static void finish_flip(int n)
{
	flipping[n] = false;
	NTH(HUBPREQ, n, DCSURF_SURFACE_EARLIEST_INUSE) = NTH(HUBPREQ, n,
							     DCSURF_PRIMARY_SURFACE_ADDRESS);
	NTH(HUBPREQ, n, DCSURF_SURFACE_EARLIEST_INUSE_HIGH) =
		NTH(HUBPREQ, n, DCSURF_PRIMARY_SURFACE_ADDRESS_HIGH);
	if (GET(HUBPREQ, n, DCSURF_SURFACE_FLIP_INTERRUPT, SURFACE_FLIP_INT_MASK))
		interrupt_send(SOC15_IH_CLIENTID_DCE, DCN_1_0__SRCID__HUBP0_FLIP_INTERRUPT + n, 0);
}

void planes_finish_flips(int timing)
{
	for (int n = 0; n < PIPES; n++)
		if (flipping[n] && GET(HUBP, n, DCHUBP_CNTL, HUBP_VTG_SEL) == timing)
			finish_flip(n);
}

static void report_flip(int n)
{
	PUT(HUBPREQ, n, DCSURF_FLIP_CONTROL, SURFACE_FLIP_PENDING, flipping[n]);
}

static void report_fetching(int n)
{
	PUT(HUBP, n, DCHUBP_CNTL, HUBP_NO_OUTSTANDING_REQ, 1);
	PUT(HUBP, n, DCHUBP_CNTL, HUBP_IN_BLANK, GET(HUBP, n, DCHUBP_CNTL, HUBP_BLANK_EN));
}

static void report_blending(int n)
{
	bool idle = GET(MPCC, n, MPCC_TOP_SEL, MPCC_TOP_SEL) == NO_PIPE;

	PUT(MPCC, n, MPCC_STATUS, MPCC_IDLE, idle);
	PUT(MPCC, n, MPCC_STATUS, MPCC_DISABLED, idle);
}

static void switch_power(u32 *domain)
{
	bool off = FIELD(domain[0], DOMAIN0_PG_CONFIG, DOMAIN0_POWER_GATE);

	domain[1] = FIELD_PREP(MASK(DOMAIN0_PG_STATUS, DOMAIN0_PGFSM_PWR_STATUS),
			       off ? POWER_IS_OFF : 0);
}

static void switch_plane_power(int n)
{
	switch_power(&REG(DCN, DOMAIN0_PG_CONFIG) + 2 * n);
}

static void switch_compressor_power(int n)
{
	switch_power(&REG(DCN, DOMAIN16_PG_CONFIG) + 2 * n);
}

static const struct hook hooks[] = {
	{ EACH(HUBPREQ, DCSURF_PRIMARY_SURFACE_ADDRESS), .after_write = start_flip },
	{ EACH(HUBPREQ, DCSURF_FLIP_CONTROL), .before_read = report_flip },
	{ EACH(HUBP, DCHUBP_CNTL), .before_read = report_fetching },
	{ EACH(MPCC, MPCC_STATUS), .before_read = report_blending },
	{ DOMAINS(0, 2 * PIPES), .after_write = switch_plane_power },
	{ DOMAINS(16, PIPES), .after_write = switch_compressor_power },
	{},
};

void planes_start(void)
{
	for (int n = 0; n < PIPES; n++) {
		PUT(MPCC, n, MPCC_TOP_SEL, MPCC_TOP_SEL, NO_PIPE);
		PUT(MPCC, n, MPCC_BOT_SEL, MPCC_BOT_SEL, NO_PIPE);
		PUT(MPCC, n, MPCC_OPP_ID, MPCC_OPP_ID, NO_PIPE);
	}
	registers_add_hooks(hooks);
}
