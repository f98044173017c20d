format: 1
id: tsi_locpas_wheel
standard: TSI LOC&PAS on wheels
edition: "2025"
revision: 1
title: Locomotives and passenger vehicles, a wheel's area of use and toughness

not_covered:
  - That the wheel was assessed for the area of use that the dossier states. Compare those figures with its certificate.
  - The wheel's strength and its braking test, for which the law names EN 13979-1:2020. We do not hold that edition.
  - The cleanliness of the steel and the batch sampling, which the law also asks for in production.
  - The modules of assessment, and the declaration of conformity.

sources:
  regulation: >-
    Commission Regulation (EU) No 1302/2014, consolidated, in the unofficial copy at
    github.com/legalize-dev/legalize-eu, dated 27 April 2025. The copy has lost its headings, so the points'
    numbers come from its cross-references. Only the Official Journal is authentic

uses: [en13262]

inputs:
  # The intended use
  gauge: {path: wheelset.gauge, unit: mm, title: Nominal track gauge, at_least: 300 mm, at_most: 3000 mm}
  m: {path: vehicle.axle_load, unit: t, title: Greatest axle load, at_least: 0.5 t, at_most: 100 t}
  D: {path: wheel.diameter, title: Wheel diameter, <<: &diameter {unit: mm, at_least: 100 mm, at_most: 3000 mm}}
  D_nom: {path: wheel.nominal_diameter, <<: *diameter, title: Nominal tread diameter}
  Q:
    path: wheel.load
    <<: &force {unit: kN, at_least: 1 kN, at_most: 1000 kN}
    title: Greatest wheel load
    default: m * 9.81 [m/s^2] / 2
    cross_check: given(m)
  E:
    path: wheel.braking_energy
    <<: &energy {unit: MJ, at_least: 0.5 MJ, at_most: 5000 MJ}
    title: Greatest braking energy foreseen for the wheel

  # What the wheel was assessed for
  D_wheel: {path: wheel.area_of_use.diameter, <<: *diameter, title: Nominal diameter that the wheel was assessed for, sets_limit: yes}
  Q_wheel:
    path: wheel.area_of_use.force
    <<: *force
    title: Vertical static force that the wheel was assessed for
    note: On one wheel, and not on the axle.
    sets_limit: yes
  v_wheel:
    path: wheel.area_of_use.speed
    unit: km/h
    title: Speed that the wheel was assessed for
    at_least: 1 km/h
    at_most: 1000 km/h
    sets_limit: yes
  E_wheel: {path: wheel.area_of_use.braking_energy, <<: *energy, title: Braking energy that the wheel was assessed for, sets_limit: yes}

values:
  gauge_in_scope:
    title: The regulation gives limits for this gauge
    clause: 4.2.3.5.2.1
    formula: gauge == 1435 [mm] or gauge == 1520 [mm] or gauge == 1524 [mm] or gauge == 1600 [mm] or gauge == 1668 [mm]
    informative: yes
    source: {ref: regulation, at: table 1, basis: primary}
  diameters_agree:
    title: The measured diameter fits the nominal one
    clause: 5.3.4 (1)
    formula: 0.8 * D_nom <= D <= 1.01 * D_nom
    source:
      basis: reconstructed
      note: >-
        The bounds are ours, and allow for wear and for machining. A wheel outside them does not fail,
        but cannot pass as one of that nominal diameter.
  K_mean:
    title: Least mean toughness of a wheel that is not braked on its tread
    clause: 6.1.3.1 (6)
    unit: MPa√m
    cases:
      - {when: given(en13262.K_order_mean), formula: en13262.K_order_mean}
      - otherwise: en13262.toughness(en13262.grade).average
    source: &no_limit
      ref: regulation
      at: 6.1.3.1 (6)
      basis: reconstructed
      note: >-
        The law has the toughness of every wheel verified, and sets no limit. We take the order's. If
        it sets none, we take that of EN 13262 for a tread-braked wheel.
  K_min:
    title: Least single toughness of a wheel that is not braked on its tread
    clause: 6.1.3.1 (6)
    unit: MPa√m
    cases:
      - {when: given(en13262.K_order_min), formula: en13262.K_order_min}
      - otherwise: en13262.toughness(en13262.grade).single
    source: *no_limit

requirements:
  wheel_diameter:
    title: The wheel was assessed for the nominal tread diameter
    clause: 5.3.4 (1)
    require: D_nom == D_wheel
    evidence:
      - {require: not given(D) or diameters_agree, otherwise: the measured diameter is not that of a wheel of this nominal diameter}
    considered: The measured diameter is only a test of plausibility here.
    source: &area {ref: regulation, at: 5.3.4, basis: primary}
  wheel_force:
    title: Vertical static force within the wheel's area of use
    clause: 5.3.4 (2)
    require: Q <= Q_wheel
    source: *area
  wheel_speed:
    title: Speed within the wheel's area of use
    clause: 5.3.4 (2)
    require: en13262.v_max <= v_wheel
    source: *area
  wheel_energy:
    title: Braking energy within the wheel's area of use
    clause: 5.3.4 (3), 6.1.3.1 (5)
    when: en13262.tread_braked
    require: E <= E_wheel
    source: {ref: regulation, at: "5.3.4, 6.1.3.1 (5)", basis: primary}

  toughness_mean:
    title: Mean fracture toughness of a wheel that is not braked on its tread
    clause: 6.1.3.1 (6)
    when: not en13262.tread_braked
    require: mean(en13262.K_Q) >= K_mean
    note: &tread_braked A tread-braked wheel is held to the toughness of EN 13262.
    source: &production {ref: regulation, at: 6.1.3.1 (6), basis: primary}
  toughness_min:
    title: Each fracture toughness of a wheel that is not braked on its tread
    clause: 6.1.3.1 (6)
    when: not en13262.tread_braked
    require: all(en13262.K_Q >= K_min)
    note: *tread_braked
    source: *production

# All areas of use and orders below are made up.
examples:
  - name: On and beside the area of use
    note: 17 t × 9.81 m/s² / 2 = 83.385 kN.
    data:
      wheel:
        tread_braked: yes
        area_of_use: {diameter: 920 mm, force: 83.385 kN, speed: 160 km/h, braking_energy: 60 MJ}
    vary:
      data: [wheel.nominal_diameter, vehicle.axle_load, vehicle.max_speed, wheel.braking_energy]
      expect: [wheel_diameter, wheel_force, wheel_speed, wheel_energy]
      rows:
        - [919 mm, 16.9 t, 159 km/h, 59 MJ, fail, pass, pass, pass]
        - [920 mm, 17 t, 160 km/h, 60 MJ, pass, pass, pass, pass]
        - [921 mm, 17.01 t, 160.1 km/h, 60.1 MJ, fail, fail, fail, fail]
  - name: A stated wheel load counts, and does not hide the axle load
    data: {wheel.area_of_use.force: 90 kN}
    vary:
      data: [wheel.load, vehicle.axle_load]
      expect: [wheel_force]
      rows: [[90 kN, ~, pass], [90.1 kN, 17 t, fail], [80 kN, 20 t, fail]]
  - name: A wheel of another size does not pass under this nominal diameter
    data: {wheel: {nominal_diameter: 920 mm, area_of_use.diameter: 920 mm}}
    vary:
      data: [wheel.diameter]
      expect: [wheel_diameter]
      rows: [[735.9 mm, undetermined], [736 mm, pass], [929.2 mm, pass], [929.3 mm, undetermined]]
  - name: A disc-braked wheel needs its toughness too
    data: {steel.grade: ER7, wheel.tread_braked: no}
    expect: {wheel_energy: not_applicable}
    vary:
      data: [toughness.KQ]
      expect: [toughness_mean, toughness_min]
      rows:
        - [[80 MPa√m, 80 MPa√m, 70 MPa√m, 80 MPa√m, 80 MPa√m, 90 MPa√m], pass, pass]
        - [[80 MPa√m, 80 MPa√m, 69.9 MPa√m, 80 MPa√m, 80 MPa√m, 90 MPa√m], fail, fail]
        - [~, undetermined, undetermined]
  - name: The order sets the limit of a wheel that is not braked on its tread
    data: {toughness.KQ: [65 MPa√m, 65 MPa√m, 55 MPa√m, 65 MPa√m, 65 MPa√m, 75 MPa√m]}
    vary:
      data: [steel.grade, wheel.tread_braked, order.toughness_mean, order.toughness_min]
      expect: [toughness_mean, toughness_min]
      rows:
        - [ER7, no, 65 MPa√m, 55 MPa√m, pass, pass]
        - [ER8, no, 65.1 MPa√m, 55.1 MPa√m, fail, fail]
        - [ER8, no, ~, ~, undetermined, undetermined]
        - [ER7, yes, 65 MPa√m, 55 MPa√m, not_applicable, not_applicable]
        - [ER7, ~, 65 MPa√m, 55 MPa√m, undetermined, undetermined]
  - name: The regulation has limits for five gauges
    vary:
      data: [wheelset.gauge]
      expect: [gauge_in_scope]
      rows: [[1000 mm, no], [1435 mm, yes], [1520 mm, yes], [1524 mm, yes], [1600 mm, yes], [1668 mm, yes]]
