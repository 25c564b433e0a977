// SPDX-License-Identifier: MIT
/*
 * DRM does not record who set a table. A compositor on another terminal is not the master, but
 * expects its tables to be there when it returns. So they are nobody's only if nobody else has
 * the card open.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "live/clients.h"
#include "live/color-tables.h"
#include "live/leftovers.h"
#include "live/master.h"
#include "live/privileges.h"
#include "output/rows.h"

#define CURE "hdrmeta reset --color-tables"

static const char *remedy_for_doubt(int code)
{
	if (code == EACCES || !privileges_is_admin())
		return "only root can tell: run 'sudo " CURE "'";
	if (code == ENOENT)
		return "hdrmeta can tell only with debugfs: "
		       "run 'mount -t debugfs none /sys/kernel/debug'";
	return "hdrmeta cannot tell, as it cannot read DRM's list of clients in debugfs";
}

static void explain(struct leftovers *leftovers, const struct connector *connector, FILE *out)
{
	struct hdrmeta_master_info who = master_find(connector);
	int ret;

	if (who.flags) {
		fprintf(out, "%s is the DRM master, so that is its business", master_name(&who).s);
		return;
	}
	ret = clients_find_other(&connector->info.card, &who);
	leftovers->ownerless = !ret;
	leftovers->warning = ret ? "color-tables" : "leftover-color-tables";
	if (ret > 0)
		fprintf(out,
			"%s has card%u open, perhaps on another terminal, and may be the owner. "
			"Once it has ended, run '" CURE "'",
			master_name(&who).s, connector->info.card.index);
	else if (ret)
		fprintf(out, "a program on another terminal may be the owner, and %s",
			remedy_for_doubt(-ret));
	else
		fputs("no running program is the owner: run '" CURE "'", out);
}

struct leftovers leftovers_find(const struct connector *connector)
{
	struct leftovers leftovers = { .tables = color_tables_find(&connector->info) };
	FILE *out;

	if (!leftovers.tables)
		return leftovers;
	out = allocated(fmemopen(leftovers.message, sizeof(leftovers.message) - 1, "w"));
	fprintf(out, "the colours are changed by the GPU's %s; ",
		text_bits(leftovers.tables, color_table_name).s);
	explain(&leftovers, connector, out);
	fclose(out);
	return leftovers;
}

void leftovers_add_json(json_object *object, const struct leftovers *leftovers)
{
	json_add_bits(object, "color_tables", leftovers->tables, color_table_name);
	if (leftovers->warning)
		json_append_remark(json_object_object_get(object, "warnings"), leftovers->warning,
				   leftovers->message);
}

void leftovers_print_row(const struct leftovers *leftovers)
{
	char *message = text_escape(leftovers->message, TEXT_UTF8);

	if (leftovers->tables)
		print_row(leftovers->warning ? "Warning" : "Colour tables", "%s", message);
	free(message);
}
