// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pattern/font.h"
#include "pattern/picture.h"
#include "util/base.h"
#include "util/text.h"

#define PQ_PEAK_NITS 10000
/* BT.2408's white for graphics. */
#define WHITE_NITS 203
#define HLG_WHITE 0.75

/* The ramp has a colour for each column, and the rest needs fewer than this. */
#define FLAT_COLOURS 128

/* The shallow ramp climbs 64 codes of 10 bits. */
#define SHALLOW_FIRST 320
#define SHALLOW_CODES 64

#define ADVANCE (FONT_WIDTH + 1)
#define LINE (FONT_HEIGHT + 5)
/* The font is as large as lets the picture hold so many characters and lines. */
#define COLUMNS 70
#define LINES 20

struct box {
	int x, y, width, height;
};

/* @dot is the size of a dot of the font. @y is where the next band starts. */
struct pen {
	struct picture *picture;
	int dot, y, band_height;
	uint16_t ink;
};

static uint16_t add_colour(struct picture *picture, double red, double green, double blue)
{
	double *colour = picture->colours[picture->colour_count];

	colour[0] = red;
	colour[1] = green;
	colour[2] = blue;
	return (uint16_t)picture->colour_count++;
}

static uint16_t add_grey(struct picture *picture, double signal)
{
	return add_colour(picture, signal, signal, signal);
}

static void fill(struct picture *picture, struct box box, uint16_t colour)
{
	for (int y = box.y; y < box.y + box.height; y++) {
		uint16_t *row = picture->pixels + (size_t)y * (size_t)picture->width;

		for (int x = box.x; x < box.x + box.width; x++)
			row[x] = colour;
	}
}

/* In the line of text at @y, centred on @x. */
static void put_text(const struct pen *pen, int x, int y, const char *text)
{
	int dot = pen->dot;

	x -= ((int)strlen(text) * ADVANCE - 1) * dot / 2;
	for (; *text; text++, x += ADVANCE * dot) {
		for (int i = 0; i < FONT_WIDTH * FONT_HEIGHT; i++) {
			int column = i % FONT_WIDTH, row = i / FONT_WIDTH;

			if (font_has_dot(*text, column, row))
				fill(pen->picture,
				     (struct box){ x + column * dot, y + (row + 3) * dot, dot,
						   dot },
				     pen->ink);
		}
	}
}

static void put_line(struct pen *pen, const char *text)
{
	put_text(pen, pen->picture->width / 2, pen->y, text);
	pen->y += LINE * pen->dot;
}

/* Cell @index of @count, in a band of this height. */
static struct box cell(const struct pen *pen, size_t index, size_t count, int height)
{
	int left = pen->picture->width * (int)index / (int)count;
	int right = pen->picture->width * (int)(index + 1) / (int)count;

	return (struct box){ left, pen->y, right - left, height };
}

/* Under the middle of @box, or as near to that as the picture's edge allows. */
static void put_label(const struct pen *pen, struct box box, const char *text)
{
	int half = (int)strlen(text) * ADVANCE * pen->dot / 2, x = box.x + box.width / 2;

	if (x + half > pen->picture->width)
		x = pen->picture->width - half;
	put_text(pen, x, box.y + box.height, text);
}

static void draw_steps(struct pen *pen, bool pq)
{
	static const double nits[] = { 0,	   0.1, 1,    10,   50,		 100,
				       WHITE_NITS, 400, 1000, 4000, PQ_PEAK_NITS };

	put_line(pen, pq ? "PQ GREY STEPS, IN CD/M^" : "HLG GREY STEPS, IN % OF THE SIGNAL");
	for (size_t i = 0; i < ARRAY_SIZE(nits); i++) {
		struct box box = cell(pen, i, ARRAY_SIZE(nits), pen->band_height);
		double signal = pq ? hdrmeta_pq_inverse_eotf(nits[i]) : (double)i / 10;
		char label[16];

		snprintf(label, sizeof(label), "%g", pq ? nits[i] : 10.0 * (double)i);
		fill(pen->picture, box, add_grey(pen->picture, signal));
		put_label(pen, box, label);
	}
	pen->y += pen->band_height + LINE * pen->dot;
}

static void draw_ramp(struct pen *pen)
{
	struct picture *picture = pen->picture;

	put_line(pen, "RAMP FROM 0 TO 100% OF THE SIGNAL");
	for (int x = 0; x < picture->width; x++)
		fill(picture, (struct box){ x, pen->y, 1, pen->band_height / 2 },
		     add_grey(picture, x / (picture->width - 1.0)));
	pen->y += pen->band_height / 2;
}

/* Where fewer than 10 bits reach the panel, the two halves look alike. */
static void draw_shallow_ramp(struct pen *pen)
{
	int half = pen->band_height / 2;
	uint16_t first = (uint16_t)pen->picture->colour_count;

	put_line(pen, "10 BITS ABOVE, 8 BITS BELOW");
	for (unsigned int i = 0; i < SHALLOW_CODES; i++) {
		struct box box = cell(pen, i, SHALLOW_CODES, half);

		fill(pen->picture, box, add_grey(pen->picture, (SHALLOW_FIRST + i) / 1023.0));
		box.y += half;
		fill(pen->picture, box, (uint16_t)(first + i - i % 4));
	}
	pen->y += 2 * half;
}

/* White, yellow, cyan, green, magenta, red, blue and black. */
static void draw_bars(struct pen *pen, double level, int height)
{
	for (size_t i = 0; i < 8; i++)
		fill(pen->picture, cell(pen, i, 8, height),
		     add_colour(pen->picture, i & 2 ? 0 : level, i & 4 ? 0 : level,
				i & 1 ? 0 : level));
	pen->y += height;
}

/* A patch's square is as bright as PQ goes. It vanishes in a patch that the display clips. */
static void draw_patches(struct pen *pen, uint32_t peak_nits)
{
	static const double shares[] = { 0.5, 0.7, 0.85, 1, 1.2, 1.5, 2 };
	uint32_t peak = peak_nits ? peak_nits : PICTURE_DEFAULT_PEAK_NITS;
	uint16_t brightest = add_grey(pen->picture, 1);
	char text[COLUMNS + 1];

	snprintf(text, sizeof(text), "AROUND %s PEAK OF %u CD/M^", peak_nits ? "THE" : "AN ASSUMED",
		 peak);
	put_line(pen, text);
	for (size_t i = 0; i < ARRAY_SIZE(shares); i++) {
		struct box box = cell(pen, i, ARRAY_SIZE(shares), pen->band_height);
		double nits = fmin(round(peak * shares[i]), PQ_PEAK_NITS);
		int side = (box.width < box.height ? box.width : box.height) / 3;

		box.x += 2 * pen->dot;
		box.width -= 4 * pen->dot;
		fill(pen->picture, box, add_grey(pen->picture, hdrmeta_pq_inverse_eotf(nits)));
		fill(pen->picture,
		     (struct box){ box.x + (box.width - side) / 2, box.y + (box.height - side) / 2,
				   side, side },
		     brightest);
		put_label(pen, box, text_decimal((uint32_t)nits, 1).s);
	}
}

void picture_draw(struct picture *picture, int width, int height, uint32_t eotf, uint32_t peak_nits)
{
	int across = width / (COLUMNS * ADVANCE), down = height / (LINES * LINE);
	struct pen pen = { .picture = picture, .dot = across < down ? across : down };
	bool pq = eotf == HDRMETA_EOTF_PQ;

	*picture = (struct picture){
		.width = width,
		.height = height,
		.pixels =
			allocated(calloc((size_t)width * (size_t)height, sizeof(*picture->pixels))),
		.colours =
			allocated(calloc((size_t)width + FLAT_COLOURS, sizeof(*picture->colours))),
	};
	add_grey(picture, 0);
	if (!pen.dot)
		pen.dot = 1;
	pen.ink = add_grey(picture, pq ? hdrmeta_pq_inverse_eotf(100) : 0.6);
	/* PQ has 7 lines of text and 4.5 bands; HLG has 5 and 3.5. */
	pen.band_height = 2 * (height - (pq ? 7 : 5) * LINE * pen.dot) / (pq ? 9 : 7);

	draw_steps(&pen, pq);
	draw_ramp(&pen);
	draw_shallow_ramp(&pen);
	if (pq) {
		put_line(&pen, "BT.2020 BARS, WHITE AT 203 CD/M^");
		draw_bars(&pen, hdrmeta_pq_inverse_eotf(WHITE_NITS), pen.band_height);
		draw_patches(&pen, peak_nits);
	} else {
		put_line(&pen, "BT.2020 BARS AT 75% AND 100%");
		draw_bars(&pen, HLG_WHITE, pen.band_height / 2);
		draw_bars(&pen, 1, pen.band_height / 2);
	}
}

void picture_free(struct picture *picture)
{
	free(picture->pixels);
	free(picture->colours);
}
