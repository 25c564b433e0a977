// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>

#include "pattern/y4m.h"
#include "util/base.h"
#include "util/whole-file.h"

static void write_plane(FILE *file, const struct picture *picture, int plane, unsigned int bits)
{
	int *codes = allocated(calloc(picture->colour_count, sizeof(*codes)));
	size_t count = (size_t)picture->width * (size_t)picture->height;

	for (size_t i = 0; i < picture->colour_count; i++) {
		double ycbcr[3];

		hdrmeta_rgb_to_ycbcr(picture->colours[i], ycbcr);
		codes[i] = hdrmeta_quantize(ycbcr[plane], bits,
					    plane ? HDRMETA_CODING_NARROW_CHROMA :
						    HDRMETA_CODING_NARROW);
	}
	for (size_t i = 0; i < count; i++) {
		putc_unlocked(codes[picture->pixels[i]] & 0xff, file);
		putc_unlocked(codes[picture->pixels[i]] >> 8, file);
	}
	free(codes);
}

struct frame {
	const struct picture *picture;
	unsigned int bits;
};

static void print(FILE *file, const void *content)
{
	const struct frame *frame = content;

	fprintf(file, "YUV4MPEG2 W%d H%d F25:1 Ip A1:1 C444p%u XCOLORRANGE=LIMITED\nFRAME\n",
		frame->picture->width, frame->picture->height, frame->bits);
	for (int plane = 0; plane < 3; plane++)
		write_plane(file, frame->picture, plane, frame->bits);
}

int y4m_write(const char *path, const struct picture *picture, unsigned int bits,
	      struct hdrmeta_error *error)
{
	return whole_file_print(path, FILE_Y4M, print, &(struct frame){ picture, bits }, error);
}
