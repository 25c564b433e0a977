// SPDX-License-Identifier: MIT
#include <string.h>

#include "sei-payload.h"

/* The payload has green and blue before red. */
static const uint8_t order[CODED_COUNT] = { 2, 3, 4, 5, 0, 1, 6, 7, CODED_MAX, CODED_MIN };

static unsigned int field_size(int field)
{
	return field < CODED_MAX ? 2 : 4;
}

size_t hdrmeta_sei_size(size_t type)
{
	return type == SEI_MASTERING ? MASTERING_SIZE :
	       type == SEI_LIGHT     ? LIGHT_SIZE :
				       type == SEI_TRANSFER;
}

static int decode(struct hdrmeta_description *description, size_t type, const uint8_t *bytes,
		  const struct hdrmeta_reading *in)
{
	double values[CODED_COUNT];

	if (type == SEI_TRANSFER) {
		description->flags |= HDRMETA_HAS_CICP;
		description->cicp = hdrmeta_cicp_unspecified;
		description->cicp.preferred_transfer = bytes[0];
		return 0;
	}
	if (type == SEI_LIGHT) {
		values[0] = hdrmeta_get_be(bytes, 2);
		values[1] = hdrmeta_get_be(bytes + 2, 2);
		return hdrmeta_found_light(description, values, in);
	}
	for (int i = 0; i < CODED_COUNT; bytes += field_size(i++))
		values[order[i]] = hdrmeta_get_be(bytes, field_size(i));
	return hdrmeta_found_mastering(description, values, in);
}

int hdrmeta_sei_read_payload(struct hdrmeta_description *description, size_t type,
			     const uint8_t *bytes, const struct hdrmeta_reading *in)
{
	struct hdrmeta_description updated = *description;
	int ret = decode(&updated, type, bytes, in);

	if (ret)
		return ret;
	if (updated.flags != description->flags)
		*description = updated;
	else if (memcmp(&updated, description, sizeof(updated)) != 0)
		hdrmeta_remark(in->report, HDRMETA_REMARK_SUSPECT,
			       "SEI %zu has several values, and the first is taken", type);
	return 0;
}

void hdrmeta_sei_put_payload(struct hdrmeta_writing *out,
			     const struct hdrmeta_description *description, size_t type)
{
	uint32_t coded[CODED_COUNT];

	if (type == SEI_TRANSFER) {
		hdrmeta_put_be(out, description->cicp.preferred_transfer, 1);
	} else if (type == SEI_LIGHT) {
		hdrmeta_put_be(out, description->light.max_cll_nits, 2);
		hdrmeta_put_be(out, description->light.max_fall_nits, 2);
	} else {
		hdrmeta_mastering_to_coded(&description->mastering, coded);
		for (int i = 0; i < CODED_COUNT; i++)
			hdrmeta_put_be(out, coded[order[i]], field_size(i));
	}
}
