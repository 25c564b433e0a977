// SPDX-License-Identifier: MIT
#include <string.h>

#include "display/dumps/margin.h"

/* Takes a word or one other character off @text; an empty one if only blanks are left. */
static struct span take_token(struct span *text)
{
	struct span token = { text->start, text->start };

	while (token.start < text->end && is_blank(*token.start))
		token.end = ++token.start;
	if (token.start < text->end && digit_value(*token.start) == NOT_A_DIGIT)
		token.end++;
	else
		token = word_next(token.start, text->end);
	text->start = token.end;
	return token;
}

static bool is_number(struct span word)
{
	return span_length(word_hex_digits(word));
}

static bool could_be_data(struct span word)
{
	return is_number(word) && (digit_value(*word.start) < 10 || span_length(word) % 2 == 0);
}

bool margin_match(struct span model, struct span line, struct margin *margin)
{
	bool has_name = false;
	struct span wanted;

	*margin = (struct margin){ .end = line.start, .last = { line.start, line.start } };
	while (wanted = take_token(&model), span_length(wanted)) {
		struct span token = take_token(&line);

		if (!span_length(token))
			return false;
		if (digit_value(*wanted.start) == NOT_A_DIGIT) {
			if (*token.start != *wanted.start)
				return false;
			continue;
		}
		if (digit_value(*token.start) == NOT_A_DIGIT ||
		    (!is_number(wanted) && could_be_data(token)))
			return false;
		has_name |= !is_number(wanted);
		margin->renamed |= !is_number(wanted) &&
				   (span_length(token) != span_length(wanted) ||
				    memcmp(token.start, wanted.start, span_length(token)) != 0);
		margin->last = token;
	}
	margin->end = line.start;
	margin->only_numbers = span_length(margin->last) && !has_name;
	return true;
}

bool margin_stands_apart(const struct margin *margin, struct span line)
{
	struct span first = word_next(margin->end, line.end);
	struct span second = word_next(first.end, line.end);
	size_t gap = (size_t)(first.start - margin->last.end);

	if (!span_length(first))
		return false;
	if (span_length(first) != span_length(margin->last))
		return true;
	return span_length(second) && (gap != (size_t)(second.start - first.end) ||
				       memcmp(margin->last.end, first.end, gap) != 0);
}
