# A made-up operator's specification. It replaces, adds and removes a rule of EN 13260.
format: 1
id: en13260
edition: made-up-operator
revision: 1
extends: en13260@2009+A1:2010
title: Wheelsets, with a made-up operator's specification

sources:
  specification: An operator's specification, made up as an example

inputs:
  scale: remove

values:
  j_max:
    clause: OP 2.1
    formula: 0.0014 * dm
    source: {ref: specification, at: "2.1", basis: quoted, note: Made up.}

requirements:
  peak_force:
    title: Greatest force in the stroke
    clause: OP 2.2
    when: method == "press"
    require: F_peak <= 900 [kN]
    evidence: [{require: dense and complete, otherwise: the curve has gaps or ends early}]
    source: {ref: specification, at: "2.2", basis: quoted, note: Made up.}
  recorder_scale: remove

examples:
  - name: The tighter interference
    data: {assembly.method: press, seat.diameter: 185 mm}
    vary:
      data: [assembly.interference]
      expect: [interference]
      rows: [[258 µm, pass], [259 µm, pass], [260 µm, fail]]
  - name: The greatest force
    note: A made-up seat of 6 mm keeps the curve short.
    data: {assembly.method: press, seat.length: 6 mm}
    vary:
      data: [press.curve]
      expect: [peak_force]
      rows:
        - [{values: {travel: [0 mm, 3 mm, 6 mm], force: [0 kN, 890 kN, 900 kN]}}, pass]
        - [{values: {travel: [0 mm, 6 mm], force: [0 kN, 900 kN]}}, undetermined]
        - [{values: {travel: [0 mm, 6 mm], force: [0 kN, 901 kN]}}, fail]
