// SPDX-License-Identifier: MIT
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "plot/svg.h"

void svg_line(FILE *out, struct point from, struct point to, const char *style)
{
	fprintf(out, "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" %s/>\n", from.x, from.y,
		to.x, to.y, style);
}

/* U+FFFE and U+FFFF are well-formed UTF-8, and yet XML has no way to hold them. */
static bool is_outside_xml(const char *p)
{
	return !strncmp(p, "\xef\xbf\xbe", 3) || !strncmp(p, "\xef\xbf\xbf", 3);
}

void svg_text(FILE *out, struct point at, const char *style, const char *format, ...)
{
	va_list arguments;
	char text[512];

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", at.x, at.y, style);
	for (const char *p = text; *p; p++) {
		if (is_outside_xml(p))
			p += 2;
		else if (strchr("<>&\"", *p))
			fprintf(out, "&#%d;", *p);
		else
			fputc(*p, out);
	}
	fputs("</text>\n", out);
}
