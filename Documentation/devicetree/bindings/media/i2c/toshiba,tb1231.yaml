# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/toshiba,tb1231.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba TB1231CN one-chip TV

maintainers:
  - The toshiba-tv maintainers <maintainers@toshiba-tv.invalid>

description:
  The IF, colour, RGB and deflection processor of PAL, NTSC and SECAM sets.

properties:
  compatible:
    const: toshiba,tb1231

  reg:
    const: 0x44

  dig-vdd-supply:
    description: 5 V, pin 36.

  yc-vcc-supply:
    description: 5 V, pin 46.

  if-vcc-supply:
    description: 9 V, pin 3.

  vco-vcc-supply:
    description: 9 V, pin 52.

  rgb-vcc-supply:
    description: 9 V, pin 17.

  h-vcc-supply:
    description: 9 V, pin 28. It must take over 3 ms to rise from 4 V to 5.5 V.

  toshiba,off-in-standby:
    type: boolean
    description:
      The set cuts the chip's supply in standby, while the host stays on and
      has no control over it.

  toshiba,switched-supply:
    deprecated: true
    description:
      The older name of toshiba,off-in-standby. It is a flag too, but does not
      validate, because every name that ends in -supply must be a regulator.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/properties/port
        description: IF input.

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: TV video input.

      port@2:
        $ref: /schemas/graph.yaml#/properties/port
        description: External video input.

      port@3:
        $ref: /schemas/graph.yaml#/properties/port
        description: RGB input.

      port@4:
        $ref: /schemas/graph.yaml#/properties/port
        description: RGB output with deflection drive.

      port@5:
        $ref: /schemas/graph.yaml#/properties/port
        description: Video switch output.

      port@6:
        $ref: /schemas/graph.yaml#/properties/port
        description: Demodulated IF output.

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/media/toshiba-tv.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        video-processor@44 {
            compatible = "toshiba,tb1231";
            reg = <0x44>;
            dig-vdd-supply = <&reg_5v>;
            h-vcc-supply = <&reg_9v>;

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@2 {
                    reg = <TB1231_PORT_EXTERNAL>;

                    endpoint {
                        remote-endpoint = <&composite_connector>;
                    };
                };
            };
        };
    };
