# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/linux,toshiba-tv-proxy.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Stand-in for a Toshiba analog TV chip

maintainers:
  - The toshiba-tv maintainers <maintainers@toshiba-tv.invalid>

description:
  The bus between a TV set's microcontroller and a Toshiba analog TV chip has
  been cut. The microcontroller's side is wired to this I2C controller, which
  answers as a target at the chip's address. The chip's side is wired to another.

properties:
  compatible:
    const: linux,toshiba-tv-proxy

  reg:
    maxItems: 1
    description:
      The address that the microcontroller uses, with I2C_OWN_SLAVE_ADDRESS.

  toshiba,chip:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The chip on the other side of the cut.

required:
  - compatible
  - reg
  - toshiba,chip

additionalProperties: false

examples:
  - |
    #include <dt-bindings/i2c/i2c.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        proxy@44 {
            compatible = "linux,toshiba-tv-proxy";
            reg = <(0x44 | I2C_OWN_SLAVE_ADDRESS)>;
            toshiba,chip = <&video_processor>;
        };
    };
