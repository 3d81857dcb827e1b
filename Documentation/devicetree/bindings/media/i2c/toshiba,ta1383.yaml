# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/toshiba,ta1383.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba TA1383AFG NTSC decoder and sync processor

maintainers:
  - The toshiba-tv maintainers <maintainers@toshiba-tv.invalid>

description:
  An NTSC chroma decoder with a multi-scan sync processor and an H/V frequency
  counter. Pin 12 selects the address. The bus must not run above 100 kHz.

  Each vendor property states a fact of the wiring and makes the matching
  control read-only. Without it, software decides.

properties:
  compatible:
    const: toshiba,ta1383

  reg:
    enum: [0x6c, 0x6d, 0x6e, 0x6f]

  vcc1-supply:
    description: 9 V, pin 1.

  vcc2-supply:
    description: 5 V, pin 25.

  toshiba,hsync-active:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      Active level of HD OUT, pin 17. 0 is low and 1 is high.

  toshiba,vsync-active:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      Active level of VD OUT, pin 15. 0 is low and 1 is high.

  toshiba,pbpr-output:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      What follows the chip expects one colorimetry in every format. 0 is YCbCr
      (BT.601) and 1 is YPbPr (BT.709). By default it expects the first for
      standard definition and the second for high definition.

  toshiba,long-read:
    type: boolean
    description:
      The chip starts a count only if the master acknowledges the second byte
      of a read, so reads must be longer than the two bytes that it has.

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
        description: Y1 and C1 inputs.

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: Y2 and C2 inputs.

      port@2:
        $ref: /schemas/graph.yaml#/properties/port
        description: Component or RGB input.

      port@3:
        $ref: /schemas/graph.yaml#/properties/port
        description: D-SYNC2 input of the frequency counter.

      port@4:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD and VD inputs.

      port@5:
        $ref: /schemas/graph.yaml#/properties/port
        description: Component output with HD and VD.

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

        video-decoder@6d {
            compatible = "toshiba,ta1383";
            reg = <0x6d>;
            vcc1-supply = <&reg_9v>;
            vcc2-supply = <&reg_5v>;
            toshiba,hsync-active = <0>;
            toshiba,vsync-active = <0>;
            toshiba,pbpr-output = <0>;

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@5 {
                    reg = <TA1383_PORT_OUT>;

                    endpoint {
                        remote-endpoint = <&adc_in>;
                    };
                };
            };
        };
    };
