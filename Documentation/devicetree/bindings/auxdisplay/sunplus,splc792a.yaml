# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sunplus,splc792a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sunplus SPLC792A and Sitronix ST7032 character LCD controllers

maintainers:
  - The monolcd project <monolcd@monolcd.invalid>

description:
  Write-only I2C controllers with the HD44780's instructions, a voltage booster
  and icon RAM. The two derive the drive voltage differently, so a contrast and
  ratio do not carry over from one to the other.

properties:
  compatible:
    oneOf:
      - items:
          - const: qinzhengda,fm1602lf
          - const: sunplus,splc792a
      - enum:
          - sitronix,st7032
          - sunplus,splc792a

  reg:
    maxItems: 1

  reset-gpios:
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight, which is on from boot.
    maxItems: 1

  vdd-supply:
    description: Supply of the logic and the booster.

  display-width-chars:
    description: Characters in a row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 40
    default: 16

  display-height-chars:
    description: Number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2]
    default: 2

  sunplus,bias:
    description:
      The glass is made for 1/4 or 1/5 bias. The default is 4, or 5 on an ST7032.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [4, 5]

  sunplus,follower-ratio:
    description: Gain step of the voltage follower (Rab).
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 4

  sunplus,contrast:
    description:
      Initial contrast. With the ratio it must keep VLCD within 7 V. The default
      is 49; on an ST7032 it is 32, or 10 without the booster.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63

  sunplus,no-booster:
    description: The module runs from 5 V, at which the booster must stay off.
    type: boolean

  sunplus,ignore-nak:
    description:
      The module cannot pull SDA low against the bus's pull-up. The controller
      must be able to carry on without an acknowledge, as i2c-gpio can.
    type: boolean

  sunplus,rom:
    description:
      What the character ROM is known to hold. "japanese" adds half-width
      katakana at A1-DF to ASCII, and "st7032" is all of the ST7032-0D's. The
      default is ascii, or st7032 on that chip.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [ascii, japanese, st7032]

  sunplus,glyphs:
    description:
      How many character codes, from 0, show CGRAM. Straps on the glass decide
      this, and give the other codes to the ROM.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 6, 8]
    default: 8

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@3e {
            compatible = "qinzhengda,fm1602lf", "sunplus,splc792a";
            reg = <0x3e>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        };
    };
