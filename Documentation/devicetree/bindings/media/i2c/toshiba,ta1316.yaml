# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/toshiba,ta1316.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba TA1316AN picture and deflection processor

maintainers:
  - The toshiba-tv maintainers <maintainers@toshiba-tv.invalid>

description:
  The component video, RGB and sync processor of progressive-scan and HD CRT
  sets. The supplies must come up in the order in which they are listed here,
  and pin 29 must go down before pin 19.

properties:
  compatible:
    const: toshiba,ta1316

  reg:
    const: 0x44

  i2l-vdd-supply:
    description: 2 V, pin 29. Leave it out if a zener derives it from pin 19.

  def-vcc-supply:
    description: 9 V, pin 19.

  rgb-vcc-supply:
    description: 9 V, pin 40.

  yc-vcc-supply:
    description: 9 V, pin 55.

  toshiba,line-frequencies-hz:
    description:
      The line frequencies that the deflection stage can take, beginning with
      the one to start with. Any other can destroy the line output transistor.
      Without it only the chip's preset, 33750, is allowed.
    minItems: 1
    maxItems: 4
    items:
      enum: [15750, 31500, 33750, 45000]

  toshiba,line-frequency-fixed:
    type: boolean
    description: Resistors hold pin 22 at the one declared line frequency.

  line-frequency-gpios:
    description:
      The two transistors that set pin 22 in the datasheet's application. They
      cannot select 15750 Hz.
    items:
      - description: A, which selects 45 kHz.
      - description: B, which without A selects 33.75 kHz instead of 31.5 kHz.

  toshiba,i2l-discharge-ms:
    description: The time that pin 29 takes to fall below 1.7 V.
    default: 100
    maximum: 5000

  toshiba,no-cutoff-feedback:
    type: boolean
    description:
      Pin 45 gets no beam current feedback from the tube, so automatic cut-off
      must stay off.

  toshiba,h-drive-duty-percent:
    description: The duty cycle that the line driver stage needs.
    enum: [41, 47]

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
        description: Component input 1.

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: Component input 2.

      port@2:
        $ref: /schemas/graph.yaml#/properties/port
        description: RGB input.

      port@3:
        $ref: /schemas/graph.yaml#/properties/port
        description: OSD input.

      port@4:
        $ref: /schemas/graph.yaml#/properties/port
        description: SYNC input.

      port@5:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD1 and VD1 inputs.

      port@6:
        $ref: /schemas/graph.yaml#/properties/port
        description: HD2 and VD2 inputs.

      port@7:
        $ref: /schemas/graph.yaml#/properties/port
        description: RGB output with deflection drive.

dependencies:
  line-frequency-gpios: ['toshiba,line-frequencies-hz']
  toshiba,line-frequency-fixed: ['toshiba,line-frequencies-hz']

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        video-processor@44 {
            compatible = "toshiba,ta1316";
            reg = <0x44>;
            def-vcc-supply = <&reg_deflection>;
            rgb-vcc-supply = <&reg_9v>;
            yc-vcc-supply = <&reg_9v>;
            toshiba,line-frequencies-hz = <31500 33750>;
            toshiba,no-cutoff-feedback;
        };
    };

  - |
    /* In a set that powers the chip itself. */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        video-processor@44 {
            compatible = "toshiba,ta1316";
            reg = <0x44>;
            toshiba,line-frequencies-hz = <31500>;
            toshiba,off-in-standby;
        };
    };
