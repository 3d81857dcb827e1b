# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/toshiba,ta1318.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba TA1318N sync processor and frequency counter

maintainers:
  - The toshiba-tv maintainers <maintainers@toshiba-tv.invalid>

description:
  A sync separator, horizontal PLL and H/V frequency counter for component
  video. Pin 18 selects the address.

  Each vendor property states a fact of the wiring and makes the matching
  control read-only. Without it, software decides.

properties:
  compatible:
    const: toshiba,ta1318

  reg:
    enum: [0x6c, 0x6d, 0x6e]

  vcc-supply:
    description: 9 V, pin 8.

  toshiba,hd1-invert:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      Whether to invert HD1-OUT, pin 13. At 0, the output of the sync
      circuit is negative.

  toshiba,hd2-invert:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      Whether to invert HD2-OUT, pin 15. At 0, the output of the sync
      circuit is negative.

  toshiba,vd1-invert:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      Whether to invert VD1-OUT, pin 22. At 0, the output of the sync
      circuit is negative.

  toshiba,vd2-invert:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      Whether to invert VD2-OUT, pin 23. At 0, the output of the sync
      circuit is negative.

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
        description: SYNC1 input.

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: SYNC2 input.

      port@2:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD1 and VD1 inputs.

      port@3:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD2 and VD2 inputs.

      port@4:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD3 and VD3 inputs.

      port@5:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD1 and VD1 outputs.

      port@6:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD2 and VD2 outputs.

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

        sync-processor@6c {
            compatible = "toshiba,ta1318";
            reg = <0x6c>;
            vcc-supply = <&reg_9v>;
            toshiba,hd1-invert = <1>;

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@5 {
                    reg = <TA1318_PORT_OUT1>;

                    endpoint {
                        remote-endpoint = <&deflection_sync_in>;
                    };
                };
            };
        };
    };
