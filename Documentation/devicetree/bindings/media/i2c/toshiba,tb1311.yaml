# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/toshiba,tb1311.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba TB1311AFG A/V switch and format detector

maintainers:
  - The toshiba-tv maintainers <maintainers@toshiba-tv.invalid>

description:
  An audio and video switch with prefilters, sync separation and format
  detection.

  Each vendor property states a fact of the wiring and makes the matching
  control read-only. Without it, software decides.

properties:
  compatible:
    const: toshiba,tb1311

  reg:
    const: 0x6f

  vs-vcc-supply:
    description: 5 V, pin 11.

  vdd-supply:
    description: 3.3 V, pin 29. Leave it out if a resistor feeds it from pin 11.

  au-vcc-supply:
    description: 9 V, pin 24.

  interrupts:
    maxItems: 1
    description:
      Pin 22, high from a change of format until the next read. It swings only
      to 1.2 V. Using it gives up the second fast blanking output and manual
      sync mode.

  toshiba,sync-active:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      Active level of HD OUT and VD OUT. 0 is low and 1 is high.

  toshiba,cbcr1-chroma:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      1 if pins 47 and 45 carry chroma, 0 if they carry Cb1 and Cr1.

  toshiba,cbcr2-chroma:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      1 if pins 67 and 65 carry chroma, 0 if they carry Cb2 and Cr2.

  toshiba,cbcr3-chroma:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      1 if pins 53 and 51 carry chroma and CVBS, 0 if Cb3 and Cr3.

  toshiba,cbcr4-chroma:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      1 if pins 73 and 71 carry chroma and CVBS, 0 if Cb4 and Cr4.

  toshiba,audio8-pins:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      1 if pins 39 and 40 carry audio input 8, 0 if they sense DC1 and DC2.

  toshiba,audio9-pins:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      1 if pins 46 and 48 carry audio input 9, 0 if they sense DC4 and DC5.

  toshiba,audio10-pins:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description:
      1 if pins 66 and 68 carry audio input 10, 0 if they sense DC9 and DC10.

  toshiba,off-in-standby:
    type: boolean
    description:
      The set cuts the chip's supply in standby, while the host stays on and
      has no control over it.

  toshiba,slow-read:
    type: boolean
    description:
      Each read starts the chip's counters anew, so reads must be two fields
      apart.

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
        description: S-Video input 1.

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: S-Video input 2.

      port@2:
        $ref: /schemas/graph.yaml#/properties/port
        description: CVBS3 input.

      port@3:
        $ref: /schemas/graph.yaml#/properties/port
        description: CVBS4 input.

      port@4:
        $ref: /schemas/graph.yaml#/properties/port
        description: CVBS5 input.

      port@5:
        $ref: /schemas/graph.yaml#/properties/port
        description: CVBS6 input.

      port@6:
        $ref: /schemas/graph.yaml#/properties/port
        description: Component input 1.

      port@7:
        $ref: /schemas/graph.yaml#/properties/port
        description: Component input 2.

      port@8:
        $ref: /schemas/graph.yaml#/properties/port
        description: Component input 3.

      port@9:
        $ref: /schemas/graph.yaml#/properties/port
        description: Component input 4.

      port@a:
        $ref: /schemas/graph.yaml#/properties/port
        description: SYNC1 input.

      port@b:
        $ref: /schemas/graph.yaml#/properties/port
        description: SYNC2 input.

      port@c:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD and VD inputs.

      port@d:
        $ref: /schemas/graph.yaml#/properties/port
        description: Video output 1.

      port@e:
        $ref: /schemas/graph.yaml#/properties/port
        description: Video output 2.

      port@f:
        $ref: /schemas/graph.yaml#/properties/port
        description: CVBS output 1.

      port@10:
        $ref: /schemas/graph.yaml#/properties/port
        description: CVBS output 2.

      port@11:
        $ref: /schemas/graph.yaml#/properties/port
        description: Monitor output.

      port@12:
        $ref: /schemas/graph.yaml#/properties/port
        description: Yvi output.

      port@13:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD and VD outputs.

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/interrupt-controller/irq.h>
    #include <dt-bindings/media/toshiba-tv.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        av-switch@6f {
            compatible = "toshiba,tb1311";
            reg = <0x6f>;
            interrupt-parent = <&gpio>;
            interrupts = <17 IRQ_TYPE_LEVEL_HIGH>;
            vs-vcc-supply = <&reg_5v>;
            au-vcc-supply = <&reg_9v>;
            toshiba,audio8-pins = <1>;
            toshiba,audio9-pins = <0>;

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@d {
                    reg = <TB1311_PORT_VIDEO1_OUT>;

                    endpoint {
                        remote-endpoint = <&decoder_in>;
                    };
                };
            };
        };
    };
