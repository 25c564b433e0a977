/* SPDX-License-Identifier: MIT */
/* The code points of ITU-T H.273: which exist, what they are called, and which are alike. */
#ifndef HDRMETA_CODE_POINTS_H
#define HDRMETA_CODE_POINTS_H

#include "hdrmeta.h"

enum {
	CICP_UNSPECIFIED = 2,

	PRIMARIES_BT709 = 1,
	PRIMARIES_BT601_625 = 5,
	PRIMARIES_BT601_525 = 6,
	PRIMARIES_SMPTE240 = 7,
	PRIMARIES_BT2020 = 9,
	PRIMARIES_P3_THEATER = 11,
	PRIMARIES_P3_D65 = 12,
	PRIMARIES_EBU3213 = 22,

	TRANSFER_BT709 = 1,
	TRANSFER_BT601 = 6,
	TRANSFER_LINEAR = 8,
	TRANSFER_LOG100 = 9,
	TRANSFER_LOG316 = 10,
	TRANSFER_BT2020_10 = 14,
	TRANSFER_BT2020_12 = 15,
	TRANSFER_PQ = 16,
	TRANSFER_ST428 = 17,
	TRANSFER_HLG = 18,

	MATRIX_RGB = 0,
	MATRIX_BT601_625 = 5,
	MATRIX_BT601_525 = 6,
	MATRIX_ICTCP = 14,
	MATRIX_IPT_C2 = 15,
};

/* The fields of a signal as text has them. FIELD_CHROMA_LOC is HEVC's ChromaLocType. */
enum hdrmeta_field {
	FIELD_PRIMARIES,
	FIELD_TRANSFER,
	FIELD_MATRIX,
	FIELD_RANGE,
	FIELD_CHROMA_LOC,
	FIELD_PREFERRED_TRANSFER,
	FIELD_COUNT,
};

extern const struct hdrmeta_cicp hdrmeta_cicp_unspecified;

int hdrmeta_cicp_check(const struct hdrmeta_cicp *cicp, struct hdrmeta_error *error);
/* Makes each field that is out of range unspecified, with a remark. */
void hdrmeta_cicp_forgive(struct hdrmeta_cicp *cicp, struct hdrmeta_error *report);

/* Reads a number or a name at *@text into @cicp, and moves past it. */
int hdrmeta_cicp_scan(struct hdrmeta_cicp *cicp, enum hdrmeta_field field, const char **text,
		      struct hdrmeta_error *error);

/* The name that x265 has for a code point of one of the first three fields, or NULL. */
const char *hdrmeta_cicp_name(enum hdrmeta_field field, uint8_t value);

/* The transfer that applies: the preferred one, if there is one. */
uint8_t hdrmeta_cicp_transfer(const struct hdrmeta_cicp *cicp);

/* ChromaLocType, for which half stands in for a missing direction; -1 if both are missing. */
int hdrmeta_cicp_chroma_loc(const struct hdrmeta_cicp *cicp);
void hdrmeta_cicp_set_chroma_loc(struct hdrmeta_cicp *cicp, unsigned int type);

/* Whether two are the same in function, as ITU-T H Suppl. 19 says of some. */
bool hdrmeta_transfers_alike(uint8_t a, uint8_t b);
bool hdrmeta_matrices_alike(uint8_t a, uint8_t b);

#endif
