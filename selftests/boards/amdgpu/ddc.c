// SPDX-License-Identifier: GPL-2.0
/* The I2C engine. It makes up to four transfers, whose addresses and data share one buffer. */
#include "amdgpu.h"
#include "dcn.h"
#include "display.h"

#define I2C(name) REG(DCN, DC_I2C_##name)
#define I2C_FIELD(name, field) FIELD(I2C(name), DC_I2C_##name, DC_I2C_##field)

#define USED_BY_DRIVER 1

static u8 buffer[1024];
static unsigned int position;

/* Where the display is read next. The segment lasts for one run of the engine. */
static u8 segment, offset;

static u8 *next_byte(unsigned int *at)
{
	return &buffer[(*at)++ % sizeof(buffer)];
}

/* Returns whether the display acknowledged. */
static bool transfer(unsigned int *at, u32 count)
{
	u8 first = *next_byte(at), address = first >> 1;
	bool reading = first & 1;

	if (display_read(address == DDC_SEGMENT_ADDR ? DDC_ADDR : address, 0, 0) < 0)
		return false;
	for (u32 i = 0; i < count; i++) {
		u8 *byte = next_byte(at);

		if (reading)
			*byte = display_read(address, segment, offset++);
		else if (address == DDC_SEGMENT_ADDR)
			segment = *byte;
		else if (i == 0)
			offset = *byte;
		else
			display_write(address, offset++, *byte);
	}
	return true;
}

/* Returns the engine's status. */
static u32 run(void)
{
	const u32 *transfers = &I2C(TRANSACTION0);
	unsigned int at = 0;

	segment = 0;
	for (int i = 0; i <= I2C_FIELD(CONTROL, TRANSACTION_COUNT); i++)
		if (!transfer(&at, FIELD(transfers[i], DC_I2C_TRANSACTION0, DC_I2C_COUNT0)))
			return MASK(DC_I2C_SW_STATUS, DC_I2C_SW_STOPPED_ON_NACK);
	return MASK(DC_I2C_SW_STATUS, DC_I2C_SW_DONE);
}

static void control(int n)
{
	if (I2C_FIELD(CONTROL, SW_STATUS_RESET))
		I2C(SW_STATUS) = 0;
	if (I2C_FIELD(CONTROL, GO))
		I2C(SW_STATUS) = run();
	I2C(CONTROL) &= ~MASK(DC_I2C_CONTROL, DC_I2C_GO);
}

static void read_buffer(int n)
{
	I2C(DATA) = FIELD_PREP(MASK(DC_I2C_DATA, DC_I2C_DATA), *next_byte(&position));
}

static void write_buffer(int n)
{
	if (I2C_FIELD(DATA, INDEX_WRITE))
		position = I2C_FIELD(DATA, INDEX);
	if (!I2C_FIELD(DATA, DATA_RW))
		*next_byte(&position) = I2C_FIELD(DATA, DATA);
}

/* No firmware competes for the engine, so the driver gets it whenever it asks. */
static void arbitrate(int n)
{
	bool wanted = I2C_FIELD(ARBITRATION, SW_USE_I2C_REG_REQ) &&
		      !I2C_FIELD(ARBITRATION, SW_DONE_USING_I2C_REG);
	u32 granted = MASK(DC_I2C_ARBITRATION, DC_I2C_SW_USE_I2C_REG_REQ) |
		      FIELD_PREP(MASK(DC_I2C_ARBITRATION, DC_I2C_REG_RW_CNTL_STATUS),
				 USED_BY_DRIVER);

	I2C(ARBITRATION) = wanted ? granted : 0;
}

static const struct hook hooks[] = {
	{ ONE(DCN, DC_I2C_CONTROL), .after_write = control },
	{ ONE(DCN, DC_I2C_DATA), .before_read = read_buffer, .after_write = write_buffer },
	{ ONE(DCN, DC_I2C_ARBITRATION), .after_write = arbitrate },
	{},
};

void ddc_start(void)
{
	registers_add_hooks(hooks);
}
