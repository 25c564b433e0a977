// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "fixed.h"

#define ONE BIT_ULL(32)
#define LN2 0xb17217f8ULL /* ln(2) x 2^32 */

const u32 hdrmeta_powers_of_two[32] = {
	0x80000000, 0x82cd8699, 0x85aac368, 0x88980e81, 0x8b95c1e4, 0x8ea4398b, 0x91c3d374,
	0x94f4efa9, 0x9837f052, 0x9b8d39ba, 0x9ef53261, 0xa2704303, 0xa5fed6aa, 0xa9a15ab5,
	0xad583eea, 0xb123f582, 0xb504f334, 0xb8fbaf47, 0xbd08a39f, 0xc12c4cca, 0xc5672a11,
	0xc9b9bd86, 0xce248c15, 0xd2a81d92, 0xd744fccb, 0xdbfbb798, 0xe0ccdeec, 0xe5b906e7,
	0xeac0c6e8, 0xefe4b99c, 0xf5257d15, 0xfa83b2db,
};

/* -log2(x) for x in (0, 1]. Squaring the mantissa yields one bit at a time. */
static u64 minus_log2(u64 x)
{
	u64 result = 0;

	for (; x < ONE; x <<= 1)
		result += ONE;

	x >>= 1; /* Now in [1, 2) with 31 bits of fraction, so that its square fits. */
	for (u64 bit = ONE >> 1; bit; bit >>= 1) {
		x = (x * x + BIT_ULL(30)) >> 31;
		if (x >= ONE) {
			x >>= 1;
			result -= bit;
		}
	}
	return result;
}

/* scale x 2^-x: the table, then a series for the last 1/32 of the exponent. */
static u64 scaled_exp2(u32 scale, u64 x)
{
	u64 shift = (x + ONE - 1) >> 32;
	u64 fraction = (shift << 32) - x;
	u64 rest = (fraction % (ONE / 32)) * LN2 >> 32;
	u64 series = ONE;

	if (shift >= 64)
		return 0;
	for (u32 term = 4; term; term--)
		series = ONE + div_u64(series * rest >> 32, term);
	return (hdrmeta_powers_of_two[fraction >> 27] * series >> 31) * scale >> shift;
}

/* The ST 2084 EOTF of code/4095. The fractions are the standard's constants. */
u64 hdrmeta_fixed_pq(u32 code)
{
	const u64 c1 = ONE * 107 / 128, c2 = ONE * 2413 / 128;
	u64 power, ratio;

	if (!code)
		return 0;
	power = scaled_exp2(1, div_u64(minus_log2(div_u64(ONE * code, 4095)) * 32, 2523));
	ratio = div64_u64((power - c1) << 32, c2 - power * 2392 / 128);
	return scaled_exp2(10000, div_u64(minus_log2(ratio) * 8192, 1305));
}

/* An IEEE 754 half float; 0 if it is negative, infinite or not a number. */
u64 hdrmeta_fixed_half(u16 half)
{
	u32 exponent = half >> 10; /* with the sign above it */
	u64 mantissa = half & 0x3ff;

	if (exponent >= 31)
		return 0;
	if (!exponent)
		return mantissa << 8;
	return (mantissa | 0x400) << (exponent + 7);
}
