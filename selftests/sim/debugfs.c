// SPDX-License-Identifier: GPL-2.0
/* The tests' side of each slot: plug a display in, and see what it receives. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include <drm/drm_edid.h>
#include <drm/drm_probe_helper.h>

#include "sim.h"

static const char *const habit_names[SIM_HABITS] = {
	[SIM_MODESET_ALWAYS] = "modeset-always",
	[SIM_MODESET_ON_TOGGLE] = "modeset-on-toggle",
	[SIM_REFUSE_BPC] = "refuse-bpc",
	[SIM_REFUSE_METADATA] = "refuse-metadata",
	[SIM_LATE_FLIP] = "late-flip",
	[SIM_EDID_IN_INTERRUPT] = "edid-in-interrupt",
	[SIM_FAIL_RESUME] = "fail-resume",
	[SIM_BUSY_BUFFER] = "busy-buffer",
	[SIM_LISTED_EOTFS] = "listed-eotfs",
	[SIM_STALL_PROBE] = "stall-probe",
	[SIM_HDMI_HELPER] = "hdmi-helper",
	[SIM_SHORT_COLORSPACE] = "short-colorspace",
	[SIM_NO_COLORSPACE] = "no-colorspace",
	[SIM_ONLY_8_BPC] = "only-8-bpc",
	[SIM_NO_BPC] = "no-bpc",
	[SIM_NO_HDR] = "no-hdr",
	[SIM_RUNTIME_PM] = "runtime-pm",
	[SIM_MANY_CONNECTORS] = "many-connectors",
	[SIM_ZERO_BPC] = "zero-bpc",
	[SIM_PANEL] = "panel",
	[SIM_DISPLAYPORT] = "displayport",
	[SIM_AMDGPU] = "amdgpu",
	[SIM_I915] = "i915",
	[SIM_NVIDIA] = "nvidia",
	[SIM_MESON] = "meson",
	[SIM_ROCKCHIP_VENDOR] = "rockchip-vendor",
};

static struct dentry *root;

static struct sim_pipe *bound_pipe(const struct sim_slot *slot)
{
	lockdep_assert_held(&sim_lock);
	return sim_bound ? &sim_bound->pipes[slot - sim_slots] : NULL;
}

static ssize_t edid_write(struct file *file, const char __user *user, size_t size, loff_t *offset)
{
	struct sim_slot *slot = file->private_data;
	struct sim_pipe *pipe;
	u8 *edid = NULL;

	if (size > SZ_32K)
		return -EFBIG;
	if (size >= EDID_LENGTH)
		edid = memdup_user(user, size);
	if (IS_ERR(edid))
		return PTR_ERR(edid);

	mutex_lock(&slot->lock);
	kfree(slot->edid);
	WRITE_ONCE(slot->edid, edid);
	slot->edid_size = edid ? size : 0;
	mutex_unlock(&slot->lock);

	mutex_lock(&sim_lock);
	pipe = bound_pipe(slot);
	if (pipe && pipe->connector)
		sim_connector_hotplug(pipe->connector);
	mutex_unlock(&sim_lock);
	return size;
}

static ssize_t habits_write(struct file *file, const char __user *user, size_t size, loff_t *offset)
{
	struct sim_slot *slot = file->private_data;
	char *text = memdup_user_nul(user, min_t(size_t, size, PAGE_SIZE)), *rest = text, *word;
	unsigned long habits = 0;
	int habit = 0;

	if (IS_ERR(text))
		return PTR_ERR(text);
	while (habit >= 0 && (word = strsep(&rest, "\n "))) {
		if (!*word)
			continue;
		habit = match_string(habit_names, SIM_HABITS, word);
		if (habit >= 0)
			habits |= BIT(habit);
	}
	kfree(text);
	if (habit < 0)
		return habit;
	WRITE_ONCE(slot->habits, habits);
	return size;
}

static ssize_t present_write(struct file *file, const char __user *user, size_t size,
			     loff_t *offset)
{
	bool present;
	int ret = kstrtobool_from_user(user, size, &present);

	if (ret)
		return ret;
	mutex_lock(&sim_lock);
	if (sim_bound && present != !!sim_bound->pipes[SIM_MST].connector) {
		if (present)
			ret = sim_connector_add(sim_bound, SIM_MST);
		else
			sim_connector_remove(sim_bound, SIM_MST);
		drm_kms_helper_hotplug_event(&sim_bound->drm);
	}
	mutex_unlock(&sim_lock);
	return ret ? ret : size;
}

static int suspended_set(void *unused, u64 value)
{
	int ret;

	mutex_lock(&sim_lock);
	ret = sim_bound ? sim_set_suspended(sim_bound, value) : -ENODEV;
	mutex_unlock(&sim_lock);
	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(suspended_fops, NULL, suspended_set, "%llu\n");

static const struct file_operations edid_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = edid_write,
};

static const struct file_operations habits_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = habits_write,
};

static const struct file_operations present_fops = {
	.owner = THIS_MODULE,
	.write = present_write,
};

static struct sim_wire wire_of(struct sim_slot *slot)
{
	struct sim_wire wire;

	mutex_lock(&slot->lock);
	wire = slot->muted ? (struct sim_wire){} : slot->wire;
	mutex_unlock(&slot->lock);
	return wire;
}

static int infoframe_show(struct seq_file *file, void *unused)
{
	struct sim_wire wire = wire_of(file->private);

	if (wire.infoframe_size)
		seq_printf(file, "%*phN\n", (int)wire.infoframe_size, wire.infoframe);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(infoframe);

static int colorspace_show(struct seq_file *file, void *unused)
{
	struct sim_wire wire = wire_of(file->private);

	seq_printf(file, "%s\n", *wire.colorspace ? wire.colorspace : "Default");
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(colorspace);

static int scanout_release(struct inode *inode, struct file *file)
{
	struct debugfs_blob_wrapper *image = file->private_data;

	kvfree(image->data);
	kfree(image);
	return 0;
}

static int scanout_open(struct inode *inode, struct file *file)
{
	struct debugfs_blob_wrapper *image = kzalloc(sizeof(*image), GFP_KERNEL);
	struct sim_pipe *pipe;
	char *bytes = NULL;
	size_t size = 0;
	int ret;

	if (!image)
		return -ENOMEM;
	mutex_lock(&sim_lock);
	pipe = bound_pipe(inode->i_private);
	ret = pipe ? sim_pipe_scanout(pipe, &bytes, &size) : 0;
	mutex_unlock(&sim_lock);

	*image = (struct debugfs_blob_wrapper){ .data = bytes, .size = size };
	file->private_data = image;
	if (ret)
		scanout_release(inode, file);
	return ret;
}

static ssize_t scanout_read(struct file *file, char __user *user, size_t size, loff_t *offset)
{
	struct debugfs_blob_wrapper *image = file->private_data;

	return simple_read_from_buffer(user, size, offset, image->data, image->size);
}

static const struct file_operations scanout_fops = {
	.owner = THIS_MODULE,
	.open = scanout_open,
	.read = scanout_read,
	.llseek = default_llseek,
	.release = scanout_release,
};

void sim_debugfs_init(void)
{
	root = debugfs_create_dir("hdrmeta-sim", NULL);
	for (unsigned int i = 0; i < SIM_SLOTS; i++) {
		struct sim_slot *slot = &sim_slots[i];
		struct dentry *dir = debugfs_create_dir(slot->name, root);

		debugfs_create_file("edid", 0200, dir, slot, &edid_fops);
		debugfs_create_file("habits", 0200, dir, slot, &habits_fops);
		debugfs_create_file("infoframe", 0444, dir, slot, &infoframe_fops);
		debugfs_create_file("colorspace", 0444, dir, slot, &colorspace_fops);
		debugfs_create_file("scanout", 0444, dir, slot, &scanout_fops);
		debugfs_create_u32("max_bpc", 0444, dir, &slot->wire.max_bpc);
		debugfs_create_u32("range", 0444, dir, &slot->wire.range);
		debugfs_create_u32("commits", 0444, dir, &slot->commits);
		debugfs_create_u32("modesets", 0444, dir, &slot->modesets);
		debugfs_create_u32("flips", 0444, dir, &slot->flips);
		debugfs_create_u32("probes", 0444, dir, &slot->probes);
		if (i == SIM_HDMI)
			debugfs_create_file_unsafe("suspended", 0200, dir, NULL, &suspended_fops);
		if (i == SIM_MST)
			debugfs_create_file("present", 0200, dir, NULL, &present_fops);
	}
}

void sim_debugfs_exit(void)
{
	debugfs_remove(root);
}
