// SPDX-License-Identifier: GPL-2.0-only
/* Known panels, and the properties that describe any other. */

#include <linux/module.h>
#include <linux/property.h>

#include "../common/parse.h"
#include "st7565r.h"

enum {
	FM12864_56,
	AQM1248A,
	DOGM128,
	DOGM132,
	DOGS102,
	ERC12864,
	ERC12864_ALT,
	GFX_HAT,
	GMG12864,
	JLX12864,
	LM6059,
	LM6063,
	MINI12864,
	NHD_C12832,
	NHD_C12864,
	ZOLEN,
};

/*
 * The FM12864-56's data sheet gives only its size and its 8.9 V. The other rows
 * are what a driver that works on that glass sends: NuttX for the AQM1248A,
 * Pimoroni's library for the GFX HAT, Oleg Volkov's GMG12864_lib for the
 * GMG12864-06D, and u8g2 for the rest. The JLX12864 has u8g2's orientation, but
 * the 8.1 V of its maker's start-up code.
 */
static const struct st7565r_panel st7565r_panels[] = {
	/*                  width  height offset  bias ratio contrast booster ADC COM start */
	[FM12864_56]	= { { 128,   64,    0 },  { 0,   4,     38,      4,    0,  1,   0 },
			    .width_mm = 36, .height_mm = 20 },
	[AQM1248A]	= { { 128,   48,    0 },  { 1,   3,     28,      4,    0,  1,   0 } },
	[DOGM128]	= { { 128,   64,    0 },  { 0,   7,     24,      4,    1,  0,   0 } },
	[DOGM132]	= { { 132,   32,    0 },  { 0,   3,     31,      4,    1,  0,   0 } },
	[DOGS102]	= { { 102,   64,    0 },  { 0,   7,     14,      4,    1,  0,   0 } },
	[ERC12864]	= { { 128,   64,    0 },  { 1,   7,     24,      4,    0,  1,   0 } },
	[ERC12864_ALT]	= { { 128,   64,    0 },  { 0,   7,      5,      4,    0,  1,   0 } },
	[GFX_HAT]	= { { 128,   64,    0 },  { 1,   3,     58,      4,    0,  1,   0 } },
	[GMG12864]	= { { 128,   64,    0 },  { 0,   7,     15,      4,    0,  1,   0 } },
	[JLX12864]	= { { 128,   64,    4 },  { 0,   5,     15,      4,    1,  0,   0 } },
	[LM6059]	= { { 128,   64,    1 },  { 1,   7,     24,      4,    0,  1,  32 } },
	[LM6063]	= { { 128,   64,    0 },  { 0,   7,     12,      4,    1,  0,   0 } },
	[MINI12864]	= { { 128,   64,    0 },  { 0,   3,     39,      4,    0,  1,   0 } },
	[NHD_C12832]	= { { 128,   32,    4 },  { 0,   3,     10,      4,    1,  0,   0 } },
	[NHD_C12864]	= { { 128,   64,    4 },  { 0,   5,     42,      4,    1,  0,   0 } },
	[ZOLEN]		= { { 128,   64,    0 },  { 0,   7,      7,      4,    1,  1,   0 } },
};

const struct of_device_id st7565r_of_match[] = {
	{ .compatible = "eastrising,erc12864",		.data = &st7565r_panels[ERC12864] },
	{ .compatible = "eastrising,erc12864-alt",	.data = &st7565r_panels[ERC12864_ALT] },
	{ .compatible = "gmg,gmg12864",			.data = &st7565r_panels[GMG12864] },
	{ .compatible = "jlx,jlx12864",			.data = &st7565r_panels[JLX12864] },
	{ .compatible = "lcd-module,dogm128",		.data = &st7565r_panels[DOGM128] },
	{ .compatible = "lcd-module,dogm132",		.data = &st7565r_panels[DOGM132] },
	{ .compatible = "lcd-module,dogs102",		.data = &st7565r_panels[DOGS102] },
	{ .compatible = "newhaven,nhd-c12832",		.data = &st7565r_panels[NHD_C12832] },
	{ .compatible = "newhaven,nhd-c12864",		.data = &st7565r_panels[NHD_C12864] },
	{ .compatible = "pimoroni,gfx-hat-lcd",		.data = &st7565r_panels[GFX_HAT] },
	{ .compatible = "qinzhengda,fm12864-56",	.data = &st7565r_panels[FM12864_56] },
	{ .compatible = "reprap,mini12864",		.data = &st7565r_panels[MINI12864] },
	{ .compatible = "sitronix,st7565r",		.data = &st7565r_panels[FM12864_56] },
	{ .compatible = "topway,lm6059",		.data = &st7565r_panels[LM6059] },
	{ .compatible = "topway,lm6063",		.data = &st7565r_panels[LM6063] },
	{ .compatible = "zettler,aqm1248a",		.data = &st7565r_panels[AQM1248A] },
	{ .compatible = "zolen,zolen",			.data = &st7565r_panels[ZOLEN] },
	{ }
};
MODULE_DEVICE_TABLE(of, st7565r_of_match);

/* An SPI device's modalias is its first compatible, without the vendor. */
const struct spi_device_id st7565r_spi_ids[] = {
	{ .name = "aqm1248a" },
	{ .name = "dogm128" },
	{ .name = "dogm132" },
	{ .name = "dogs102" },
	{ .name = "erc12864" },
	{ .name = "erc12864-alt" },
	{ .name = "fm12864-56" },
	{ .name = "gfx-hat-lcd" },
	{ .name = "gmg12864" },
	{ .name = "jlx12864" },
	{ .name = "lm6059" },
	{ .name = "lm6063" },
	{ .name = "mini12864" },
	{ .name = "nhd-c12832" },
	{ .name = "nhd-c12864" },
	{ .name = "st7565r" },
	{ .name = "zolen" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7565r_spi_ids);

static int st7565r_read_timing(struct device *dev, struct st7565r_glass *glass)
{
	struct fwnode_handle *timing = device_get_named_child_node(dev, "panel-timing");
	u32 width = 0, height = 0;
	bool valid;

	if (!timing)
		return 0;

	valid = monolcd_read_cell(timing, "hactive", &width) &&
		monolcd_read_cell(timing, "vactive", &height);
	fwnode_handle_put(timing);

	if (!valid || !width || width > ST7565R_COLUMNS || !height || height > ST7565R_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing must have hactive 1 to %u and vactive 1 to %u\n",
				     ST7565R_COLUMNS, ST7565R_ROWS);

	glass->width = width;
	glass->height = height;

	return 0;
}

static int st7565r_read_glass(struct device *dev, struct st7565r_glass *glass)
{
	int ret;

	if (!monolcd_read_cell(dev_fwnode(dev), "rotation", &glass->rotation) ||
	    glass->rotation > 270 || glass->rotation % 90)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	ret = st7565r_read_timing(dev, glass);
	if (ret)
		return ret;

	return monolcd_read_range(dev, "sitronix,column-offset", 0,
				  ST7565R_COLUMNS - glass->width, &glass->column_offset);
}

/* The properties whose range depends on no other */
static int st7565r_read_numbers(struct device *dev, struct st7565r_panel *panel)
{
	struct st7565r_settings *settings = &panel->settings;
	const struct {
		const char *name;
		u32 min, max;
		u32 *value;
	} numbers[] = {
		{ "sitronix,bias-select",	0, 1, &settings->bias },
		{ "sitronix,regulator-ratio",	0, ST7565R_MAX_RATIO, &settings->ratio },
		{ "sitronix,booster",		4, 6, &settings->booster },
		{ "sitronix,segment-reverse",	0, 1, &settings->segment_reverse },
		{ "sitronix,com-reverse",	0, 1, &settings->com_reverse },
		{ "sitronix,start-line",	0, ST7565R_ROWS - 1, &settings->start_line },
		{ "width-mm",			0, U16_MAX, &panel->width_mm },
		{ "height-mm",			0, U16_MAX, &panel->height_mm },
	};
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(numbers); i++) {
		ret = monolcd_read_range(dev, numbers[i].name, numbers[i].min, numbers[i].max,
					 numbers[i].value);
		if (ret)
			return ret;
	}

	return 0;
}

static int st7565r_read_contrast(struct device *dev, struct st7565r_settings *settings)
{
	unsigned int max_contrast = st7565r_max_contrast(settings->ratio);

	/* With another ratio, the preset's contrast may exceed the chip's rating. */
	settings->contrast = min(settings->contrast, max_contrast);

	return monolcd_read_range(dev, "sitronix,contrast", 0, max_contrast, &settings->contrast);
}

int st7565r_read_panel(struct device *dev, struct st7565r_panel *panel)
{
	const struct st7565r_panel *preset = device_get_match_data(dev);
	int ret;

	if (!preset)
		return dev_err_probe(dev, -ENODEV, "compatible must include sitronix,st7565r\n");

	if (device_property_present(dev, "width-mm") != device_property_present(dev, "height-mm"))
		return dev_err_probe(dev, -EINVAL, "width-mm and height-mm must come together\n");

	*panel = *preset;
	panel->settings.invert = device_property_present(dev, "sitronix,inverted");

	ret = st7565r_read_glass(dev, &panel->glass);
	if (ret)
		return ret;

	ret = st7565r_read_numbers(dev, panel);
	if (ret)
		return ret;

	return st7565r_read_contrast(dev, &panel->settings);
}
