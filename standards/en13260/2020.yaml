format: 1
id: en13260
edition: "2020"
revision: 2
extends: en13260@2009+A1:2010

sources:
  excerpt: An excerpt of EN 13260:2020

carried_over:
  basis: unconfirmed
  clause_confirmed: false
  note: Carried over from edition 2009+A1:2010. Whether the 2020 edition changed it is not known.

values:
  j_min: {clause: 4.1.2}
  j_max: {clause: 4.1.2}
  F_usual: {clause: 4.2.1}
  F: {clause: 4.2.1}
  F_proof: {clause: 4.2.1}

requirements:
  interference: {clause: 4.1.2}
  proof_force: {clause: 4.2.1}
  proof_duration: {clause: 4.2.1}
  proof_no_movement: {clause: 4.2.1}
  proof_delay: {clause: 4.2.1}
  proof_temperature: {clause: 4.2.1}
  proof_share: {clause: 4.2.1}
  shrink_temperature:
    clause: 4.1.1
    source: {ref: excerpt, at: 4.1.1, basis: quoted, clause_confirmed: true}

examples:
  - inherit
  - name: The limits of the earlier edition are carried over
    data: {assembly.method: press, seat.diameter: 185 mm, seat.length: 185 mm}
    expect: {F: 740 kN, j_min: 0.185 mm}
    vary:
      data: [assembly.interference]
      expect: [interference]
      rows: [[0.3375 mm, pass], [0.3376 mm, fail]]
  - name: Heating temperature
    data: {assembly.method: shrink}
    vary:
      data: [shrink.temperature]
      expect: [shrink_temperature]
      rows: [[249 °C, pass], [250 °C, pass], [250.1 °C, fail]]
