// SPDX-License-Identifier: GPL-2.0
/* The files through which a test plugs a display in, and sees what it gets. */
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include "board.h"
#include "display.h"

static DEFINE_MUTEX(cable_lock); /* makes a swap one step */
static struct board *occupied; /* the connector with the display, if there is one */
static struct dentry *root;

/* As with a real cable, one display goes before the next comes. */
static int replace_display(struct board *board, const u8 *edid, size_t size)
{
	int ret = 0;

	guard(mutex)(&cable_lock);

	if (size < EDID_LENGTH && occupied != board)
		return 0;
	if (occupied) {
		display_unplug();
		ret = occupied->set_hpd(occupied, false);
		occupied = NULL;
	}
	if (ret || size < EDID_LENGTH)
		return ret;
	occupied = board;
	display_plug(edid, size);
	return board->set_hpd(board, true);
}

static ssize_t edid_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	u8 *edid;
	int ret;

	if (size > DISPLAY_MAX_EDID)
		return -EFBIG;
	edid = memdup_user(buffer, size);
	if (IS_ERR(edid))
		return PTR_ERR(edid);
	ret = replace_display(file->private_data, edid, size);
	kfree(edid);
	return ret ?: size;
}

static const struct file_operations edid_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = edid_write,
};

/* Registers keep their bytes when nothing is sent, and when nothing is there to get it. */
static struct board_link received(struct seq_file *file)
{
	struct board *board = file->private;
	struct board_link link = {};

	local_irq_disable();
	board->read_link(board, &link);
	local_irq_enable();

	link.video &= occupied == board && display_is_plugged();
	link.avi_enabled &= link.video && link.hdmi;
	link.hdr_enabled &= link.video && link.hdmi;
	link.vsc_enabled &= link.video;
	return link;
}

static int infoframe_show(struct seq_file *file, void *unused)
{
	struct board_link link = received(file);

	if (link.hdr_enabled)
		seq_printf(file, "%*phN\n", (int)sizeof(link.hdr), link.hdr);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(infoframe);

static int avi_show(struct seq_file *file, void *unused)
{
	struct board_link link = received(file);

	if (link.avi_enabled)
		seq_printf(file, "%*phN\n", (int)sizeof(link.avi), link.avi);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(avi);

static int vsc_show(struct seq_file *file, void *unused)
{
	struct board_link link = received(file);

	if (link.vsc_enabled)
		seq_printf(file, "%*phN\n", (int)sizeof(link.vsc), link.vsc);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vsc);

static int msa_show(struct seq_file *file, void *unused)
{
	struct board_link link = received(file);

	if (link.video)
		seq_printf(file, "%04x\n", link.msa);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(msa);

static int depth_show(struct seq_file *file, void *unused)
{
	struct board_link link = received(file);

	if (link.video)
		seq_printf(file, "%u\n", link.depth);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(depth);

static int modesets_show(struct seq_file *file, void *unused)
{
	seq_printf(file, "%u\n", received(file).modesets);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(modesets);

static int colour_show(struct seq_file *file, void *unused)
{
	struct board *board = file->private;
	struct board_colour colour = {};

	local_irq_disable();
	board->read_colour(board, &colour);
	local_irq_enable();

	seq_printf(file, "degamma %s\nmatrix %s\ngamma %s\n", str_on_off(colour.degamma),
		   str_on_off(colour.matrix), str_on_off(colour.gamma));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(colour);

static struct dentry *add_connector(const char *name, struct board *board)
{
	struct dentry *dir = debugfs_create_dir(name, root);

	debugfs_create_file("edid", 0200, dir, board, &edid_fops);
	debugfs_create_file("infoframe", 0400, dir, board, &infoframe_fops);
	debugfs_create_file("depth", 0400, dir, board, &depth_fops);
	debugfs_create_file("modesets", 0400, dir, board, &modesets_fops);
	if (board->read_colour)
		debugfs_create_file("colour", 0400, dir, board, &colour_fops);
	return dir;
}

static void remove_files(void *unused)
{
	debugfs_remove(root);
	display_unplug();
	occupied = NULL;
}

int board_add_files(struct device *dev, struct board *board)
{
	root = debugfs_create_dir(BOARD_NAME, NULL);
	debugfs_create_file("avi", 0400, add_connector("HDMI-A-1", board), board, &avi_fops);
	return devm_add_action_or_reset(dev, remove_files, NULL);
}

struct dentry *board_add_displayport(const char *name, struct board *board)
{
	struct dentry *dir = add_connector(name, board);

	debugfs_create_file("vsc", 0400, dir, board, &vsc_fops);
	debugfs_create_file("msa", 0400, dir, board, &msa_fops);
	return dir;
}
