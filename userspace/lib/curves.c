// SPDX-License-Identifier: MIT
/* The PQ and HLG curves, and the way from their signals to code values. */
#include <errno.h>
#include <math.h>

#include "hdrmeta.h"

/* SMPTE ST 2084 */
#define PQ_PEAK_NITS 10000.0
#define PQ_M1 (2610.0 / 16384)
#define PQ_M2 (2523.0 / 32)
#define PQ_C1 (3424.0 / 4096)
#define PQ_C2 (2413.0 / 128)
#define PQ_C3 (2392.0 / 128)

/* ARIB STD-B67, Table 2 */
#define HLG_R 0.5
#define HLG_A 0.17883277
#define HLG_B 0.28466892
#define HLG_C 0.55991073
#define LUMA_RED 0.2627
#define LUMA_GREEN 0.6780
#define LUMA_BLUE 0.0593
#define CB_DIVISOR 1.8814
#define CR_DIVISOR 1.4746

double hdrmeta_pq_eotf(double signal)
{
	double root;

	if (!(signal >= 0 && signal <= 1))
		return NAN;
	root = pow(signal, 1 / PQ_M2);
	return PQ_PEAK_NITS * pow(fmax(root - PQ_C1, 0) / (PQ_C2 - PQ_C3 * root), 1 / PQ_M1);
}

double hdrmeta_pq_inverse_eotf(double nits)
{
	double power;

	if (!(nits >= 0 && nits <= PQ_PEAK_NITS))
		return NAN;
	power = pow(nits / PQ_PEAK_NITS, PQ_M1);
	return pow((PQ_C1 + PQ_C2 * power) / (1 + PQ_C3 * power), PQ_M2);
}

double hdrmeta_hlg_oetf(double light)
{
	if (light < 0)
		return NAN;
	return light <= 1 ? HLG_R * sqrt(light) : HLG_A * log(light - HLG_B) + HLG_C;
}

double hdrmeta_hlg_inverse_oetf(double signal)
{
	if (signal < 0)
		return NAN;
	return signal <= HLG_R ? pow(signal / HLG_R, 2) : exp((signal - HLG_C) / HLG_A) + HLG_B;
}

void hdrmeta_rgb_to_ycbcr(const double rgb[3], double ycbcr[3])
{
	double red = rgb[0], blue = rgb[2];

	ycbcr[0] = LUMA_RED * red + LUMA_GREEN * rgb[1] + LUMA_BLUE * blue;
	ycbcr[1] = (blue - ycbcr[0]) / CB_DIVISOR;
	ycbcr[2] = (red - ycbcr[0]) / CR_DIVISOR;
}

void hdrmeta_ycbcr_to_rgb(const double ycbcr[3], double rgb[3])
{
	double luma = ycbcr[0], cb = ycbcr[1];

	rgb[0] = luma + CR_DIVISOR * ycbcr[2];
	rgb[2] = luma + CB_DIVISOR * cb;
	rgb[1] = (luma - LUMA_RED * rgb[0] - LUMA_BLUE * rgb[2]) / LUMA_GREEN;
}

/* A code is @gain * value + @offset, and lies from @lowest to @highest. */
struct coding {
	double gain, offset, lowest, highest;
};

/* ARIB STD-B67, Table 3, for narrow range. */
static bool find_coding(struct coding *found, unsigned int bits, enum hdrmeta_coding coding)
{
	double step;

	if (bits < 8 || bits > 16)
		return false;
	step = 1U << (bits - 8);
	switch (coding) {
	case HDRMETA_CODING_NARROW:
		*found = (struct coding){ 219 * step, 16 * step, step, 255 * step - 1 };
		return true;
	case HDRMETA_CODING_NARROW_CHROMA:
		*found = (struct coding){ 224 * step, 128 * step, step, 255 * step - 1 };
		return true;
	case HDRMETA_CODING_FULL:
		*found = (struct coding){ 256 * step - 1, 0, 0, 256 * step - 1 };
		return true;
	}
	return false;
}

int hdrmeta_quantize(double value, unsigned int bits, enum hdrmeta_coding coding)
{
	struct coding found;
	double code;

	if (!find_coding(&found, bits, coding))
		return -EINVAL;
	code = round(found.gain * value + found.offset);
	return code >= found.lowest && code <= found.highest ? (int)code : -ERANGE;
}

double hdrmeta_dequantize(uint32_t code, unsigned int bits, enum hdrmeta_coding coding)
{
	struct coding found;

	if (!find_coding(&found, bits, coding) || code < found.lowest || code > found.highest)
		return NAN;
	return (code - found.offset) / found.gain;
}
