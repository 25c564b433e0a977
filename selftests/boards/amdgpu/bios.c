// SPDX-License-Identifier: GPL-2.0
/* Makes up an ATOM BIOS for a card with one HDMI socket. */
#include <linux/overflow.h>
#include <linux/string.h>

#include "atomfirmware.h"
#include "nbio_2_3_offset.h"

#include "amdgpu.h"
#include "dcn.h"

/* Objects' ids: the first connector of type HDMI-A, and the first encoder of type UNIPHY. */
#define HDMI_SOCKET 0x310c
#define TRANSMITTER_A 0x211e

#define DDC_PIN (I2C_HW_CAP | 0x10) /* the first line of the I2C engine */
#define HPD_PIN 1
#define LAST_RECORD 0xff

/* The byte code of a command. */
#define MOVE_TO_REGISTER 0x01
#define FROM_ARGUMENT 0x01
#define END_OF_COMMAND 0x5b

#define MHZ 100 /* the tables count in 10 kHz */

/* The image grows at its end. Its tables name each other by their offsets. */
struct image {
	u8 *start;
	u8 *end;
};

static void *append(struct image *image, size_t size)
{
	image->end += size;
	return image->end - size;
}

static u16 offset_of(const struct image *image, const void *part)
{
	return (const u8 *)part - image->start;
}

static void *add_table(struct image *image, size_t size, u8 format, u8 content)
{
	struct atom_common_table_header *header = append(image, size);

	header->structuresize = size;
	header->format_revision = format;
	header->content_revision = content;
	return header;
}

static void *add_record(struct image *image, size_t size, u8 type)
{
	struct atom_common_record_header *header = append(image, size);

	header->record_type = type;
	header->record_size = size;
	return header;
}

/* The command copies its arguments to the registers at @mailbox. With none, it does nothing. */
static u16 add_command(struct image *image, u8 format, u8 content, u16 mailbox)
{
	struct atom_rom_hw_function_header *header;

	header = add_table(image, sizeof(*header), format, content);
	for (int word = 0; mailbox && word < MAILBOX_WORDS; word++) {
		u16 number = mailbox + word;
		u8 move[] = { MOVE_TO_REGISTER, FROM_ARGUMENT, number & 0xff, number >> 8, word };

		memcpy(append(image, sizeof(move)), move, sizeof(move));
	}
	*(u8 *)append(image, 1) = END_OF_COMMAND;
	header->func_header.structuresize = image->end - (u8 *)header;
	return offset_of(image, header);
}

static u16 add_commands(struct image *image)
{
	struct atom_master_command_function_v2_1 *master = add_table(image, sizeof(*master), 2, 1);
	struct atom_master_list_of_command_functions_v2_1 *list = &master->listofcmdfunctions;

	list->asic_init = add_command(image, 1, 2, 0);
	list->digxencodercontrol = add_command(image, 1, 5, 0);
	list->dig1transmittercontrol = add_command(image, 1, 6, TRANSMITTER_MAILBOX);
	list->setpixelclock = add_command(image, 1, 7, 0);
	list->enabledisppowergating = add_command(image, 2, 1, 0);
	list->setdceclock = add_command(image, 2, 1, 0);
	list->enablecrtc = add_command(image, 1, 1, 0);
	return offset_of(image, master);
}

static u16 add_socket(struct image *image)
{
	struct display_object_info_table_v1_4 *info;
	struct atom_display_object_path_v2 *path;
	struct atom_encoder_caps_record *abilities;
	struct atom_hpd_int_record *hpd;
	struct atom_i2c_record *ddc;

	info = add_table(image, struct_size(info, display_path, 1), 1, 4);
	info->number_of_path = 1;
	info->supporteddevices = ATOM_DISPLAY_DFP1_SUPPORT;
	path = info->display_path;
	path->device_tag = ATOM_DISPLAY_DFP1_SUPPORT;
	path->display_objid = HDMI_SOCKET;
	path->encoderobjid = TRANSMITTER_A;

	path->disp_recordoffset = image->end - (u8 *)info;
	ddc = add_record(image, sizeof(*ddc), ATOM_I2C_RECORD_TYPE);
	ddc->i2c_id = DDC_PIN;
	hpd = add_record(image, sizeof(*hpd), ATOM_HPD_INT_RECORD_TYPE);
	hpd->pin_id = HPD_PIN;
	add_record(image, sizeof(struct atom_common_record_header), LAST_RECORD);

	path->encoder_recordoffset = image->end - (u8 *)info;
	abilities = add_record(image, sizeof(*abilities), ATOM_ENCODER_CAP_RECORD_TYPE);
	abilities->encodercaps = ATOM_ENCODER_CAP_RECORD_HDMI6Gbps_EN;
	add_record(image, sizeof(struct atom_common_record_header), LAST_RECORD);
	return offset_of(image, info);
}

static u16 add_pins(struct image *image)
{
	struct atom_gpio_pin_lut_v2_1 *pins;

	pins = add_table(image, struct_size(pins, gpio_pin, 2), 2, 1);
	pins->gpio_pin[0].gpio_id = DDC_PIN;
	pins->gpio_pin[0].data_a_reg_index = NUMBER(DCN, DC_GPIO_DDC1_A);
	pins->gpio_pin[1].gpio_id = HPD_PIN;
	pins->gpio_pin[1].data_a_reg_index = NUMBER(DCN, DC_GPIO_HPD_A);
	return offset_of(image, pins);
}

static u16 add_data(struct image *image)
{
	struct atom_master_data_table_v2_1 *master = add_table(image, sizeof(*master), 2, 1);
	struct atom_master_list_of_data_tables_v2_1 *list = &master->listOfdatatables;
	struct atom_display_controller_info_v4_1 *display;
	struct atom_firmware_info_v3_1 *firmware;

	firmware = add_table(image, sizeof(*firmware), 3, 1);
	firmware->bootup_sclk_in10khz = 1000 * MHZ;
	firmware->bootup_mclk_in10khz = 1000 * MHZ;
	firmware->bios_scratch_reg_startaddr = NUMBER(NBIO, BIOS_SCRATCH_0);
	list->firmwareinfo = offset_of(image, firmware);

	display = add_table(image, sizeof(*display), 4, 1);
	display->dce_refclk_10khz = 100 * MHZ;
	display->i2c_engine_refclk_10khz = 100 * MHZ;
	display->dpphy_refclk_10khz = 100 * MHZ;
	list->dce_info = offset_of(image, display);

	list->gpio_pin_lut = add_pins(image);
	list->displayobjectinfo = add_socket(image);
	return offset_of(image, master);
}

void bios_write(u8 *rom)
{
	/* The driver looks for the first at its fixed place, and takes the second for a name. */
	static const char signature[] = " 761295520", name[] = "HDRMETA-MODEL";
	struct image image = { rom, rom + 0x100 };
	struct atom_rom_header_v2_2 *header;

	memset(rom, 0, ROM_SIZE);
	*(u16 *)rom = 0xaa55; /* as any PCI ROM starts */
	rom[2] = ROM_SIZE / 512;
	memcpy(rom + 0x30, signature, sizeof(signature));
	memcpy(rom + 0x80, name, sizeof(name));

	header = add_table(&image, sizeof(*header), 2, 2);
	*(u16 *)(rom + OFFSET_TO_ATOM_ROM_HEADER_POINTER) = offset_of(&image, header);
	memcpy(header->atom_bios_string, "ATOM", sizeof(header->atom_bios_string));
	header->masterhwfunction_offset = add_commands(&image);
	header->masterdatatable_offset = add_data(&image);
}
