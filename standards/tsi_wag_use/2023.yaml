format: 1
id: tsi_wag_use
standard: TSI WAG on areas of use
edition: "2023"
revision: 1
title: Freight wagons, area of use of wheelsets, wheels and axles
applies_from: 2023-09-28  # appendix A

not_covered:
  - >-
    That the constituent was assessed for the area of use that the dossier states. Compare those
    figures with its certificate.
  - A wheel's in-service limits other than its least diameter.
  - Wheelsets for more than one gauge, and the area of use of a gauge-changing system.
  - The modules of assessment, and the declaration of conformity.

sources:
  regulation: >-
    Commission Regulation (EU) No 321/2013, Annex, as of 28 September 2023,
    in the unofficial copy at github.com/legalize-dev/legalize-eu. Only the Official Journal is authentic

inputs:
  # The intended use
  vehicle: {path: vehicle.type, one_of: [wagon, traction], title: Kind of vehicle}
  m: {path: vehicle.axle_load, unit: t, title: Greatest axle load, at_least: 0.5 t, at_most: 100 t}
  v_max:
    path: vehicle.max_speed
    <<: &speed {unit: km/h, at_least: 1 km/h, at_most: 1000 km/h}
    title: Greatest speed of the vehicle
  gauge: {path: wheelset.gauge, title: Track gauge, <<: &gauge {unit: mm, at_least: 300 mm, at_most: 3000 mm}}
  D: {path: wheel.diameter, title: Wheel diameter, <<: &diameter {unit: mm, at_least: 100 mm, at_most: 3000 mm}}
  D_nom: {path: wheel.nominal_diameter, <<: *diameter, title: Nominal tread diameter}
  D_worn: {path: wheel.worn_diameter, <<: *diameter, title: Least diameter to which the wheel is to be worn}
  Q:
    path: wheel.load
    <<: &force {unit: kN, at_least: 1 kN, at_most: 1000 kN}
    title: Greatest wheel load
    default: F / 2
    cross_check: given(m)
  tread_braked: {path: wheel.tread_braked, type: boolean, title: The wheel is braked on its tread}
  E:
    path: wheel.braking_energy
    <<: &energy {unit: MJ, at_least: 0.5 MJ, at_most: 5000 MJ}
    title: Greatest braking energy foreseen for the wheel

  # What each constituent was assessed for
  set_gauge: {path: wheelset.area_of_use.gauge, <<: *gauge, symbol: gauge_set, title: Gauge that the wheelset was assessed for, sets_limit: yes}
  D_set: {path: wheelset.area_of_use.diameter, <<: *diameter, title: Nominal diameter that the wheelset was assessed for, sets_limit: yes}
  F_set: {path: wheelset.area_of_use.force, <<: *force, title: Vertical static force that the wheelset was assessed for, sets_limit: yes}
  D_wheel: {path: wheel.area_of_use.diameter, <<: *diameter, title: Nominal diameter that the wheel was assessed for, sets_limit: yes}
  D_least: {path: wheel.area_of_use.worn_diameter, <<: *diameter, title: Least diameter that the wheel was assessed for, sets_limit: yes}
  Q_wheel:
    path: wheel.area_of_use.force
    <<: *force
    title: Vertical static force that the wheel was assessed for
    note: On one wheel, and not on the axle.
    sets_limit: yes
  v_wheel: {path: wheel.area_of_use.speed, <<: *speed, title: Speed that the wheel was assessed for, sets_limit: yes}
  E_wheel: {path: wheel.area_of_use.braking_energy, <<: *energy, title: Braking energy that the wheel was assessed for, sets_limit: yes}
  F_axle: {path: axle.area_of_use.force, <<: *force, title: Vertical static force that the axle was assessed for, sets_limit: yes}

values:
  in_scope:
    title: Nothing in the dossier puts the vehicle outside the regulation
    clause: Article 2
    formula: >-
      (not given(vehicle) or vehicle == "wagon") and (not given(v_max) or v_max <= 160 [km/h])
      and (not given(m) or m <= 25 [t])
    informative: yes
    considered: It is only a premise of checks, and choosing such a check says that the vehicle is a wagon.
    source: {ref: regulation, at: Article 2, basis: primary}
  gauge_in_scope:
    title: The regulation applies on this gauge
    clause: Article 2
    formula: gauge == 1435 [mm] or gauge == 1524 [mm] or gauge == 1600 [mm] or gauge == 1668 [mm]
    informative: yes
    source: {ref: regulation, at: paragraph 3, basis: primary}
  F:
    title: Greatest vertical static force on the wheelset
    clause: 5.3.2, 5.3.4
    unit: kN
    formula: m * 9.81 [m/s^2]
    source:
      ref: regulation
      at: 5.3.2, 5.3.4
      basis: reconstructed
      note: The law does not say where the force acts. We take the whole axle load on the rails, which is the greatest.
  diameters_agree:
    title: The measured diameter fits the nominal one
    clause: 5.3.3
    formula: 0.8 * D_nom <= D <= 1.01 * D_nom
    source:
      basis: reconstructed
      note: >-
        The bounds are ours, and allow for wear and for machining. A wheel outside them does not fail,
        but cannot pass as one of that nominal diameter.
  covers_a_stop:
    title: The braking energy foreseen is plausible for one stop
    clause: 4.2.4.3.3, 5.3.3
    formula: E >= 0.5 * (Q / 9.81 [m/s^2] * v_max^2 / 2)
    source:
      basis: reconstructed
      note: >-
        The law has the brake withstand one emergency stop. We ask for half the kinetic energy of the wheel's load
        at the greatest speed, since a laden wagon may run slower. Less does not fail, but cannot pass.

requirements:
  wheelset_gauge:
    title: The wheelset was assessed for the track gauge
    clause: 5.3.2
    require: gauge == set_gauge
    source: &wheelset {ref: regulation, at: 5.3.2, basis: primary}
  wheelset_diameter:
    title: The wheelset was assessed for the nominal tread diameter
    clause: 5.3.2
    require: D_nom == D_set
    source: *wheelset
  wheelset_force:
    title: Vertical static force within the wheelset's area of use
    clause: 5.3.2
    require: F <= F_set
    source: *wheelset

  wheel_diameter:
    title: The wheel was assessed for the nominal tread diameter
    clause: 5.3.3
    require: D_nom == D_wheel
    evidence:
      - {require: not given(D) or diameters_agree, otherwise: the measured diameter is not that of a wheel of this nominal diameter}
    considered: The measured diameter is only a test of plausibility here.
    source: &wheel {ref: regulation, at: 5.3.3, basis: primary}
  wheel_force:
    title: Vertical static force within the wheel's area of use
    clause: 5.3.3
    require: Q <= Q_wheel
    source: *wheel
  wheel_speed:
    title: Speed within the wheel's area of use
    clause: 5.3.3
    require: v_max <= v_wheel
    source: *wheel
  wheel_wear:
    title: Wear within the wheel's area of use
    clause: 5.3.3
    require: D_worn >= D_least
    evidence:
      - {require: not given(D) or D >= D_worn, otherwise: the wheel is already smaller than the diameter to which it is to be worn}
    considered: The measured diameter is only a test of plausibility here.
    source:
      ref: regulation
      at: 5.3.3
      basis: reconstructed
      note: The law says “in-service limits”, and does not list them here. We compare the least diameter.
  wheel_energy:
    title: Braking energy within the wheel's area of use
    clause: 5.3.3, 6.1.2.3
    when: tread_braked
    require: E <= E_wheel
    evidence:
      - {require: covers_a_stop, otherwise: the braking energy foreseen is far less than that of one stop from the greatest speed}
    source: {ref: regulation, at: "5.3.3, 6.1.2.3 (a)", basis: primary}

  axle_force:
    title: Vertical static force within the axle's area of use
    clause: 5.3.4
    require: F <= F_axle
    source: {ref: regulation, at: 5.3.4, basis: primary}

# All areas of use below are made up.
examples:
  - name: Forces on and beside the area of use
    note: 22.5 t × 9.81 m/s² = 220.725 kN, and half of that is 110.3625 kN.
    data:
      wheelset.area_of_use.force: 220.725 kN
      wheel.area_of_use.force: 110.3625 kN
      axle.area_of_use.force: 220.725 kN
    vary:
      data: [vehicle.axle_load]
      expect: [wheelset_force, wheel_force, axle_force]
      rows:
        - [22.5 t, pass, pass, pass]
        - [22.51 t, fail, fail, fail]
        - [~, undetermined, undetermined, undetermined]
  - name: A stated wheel load counts, and does not hide the axle load
    data: {wheel.area_of_use.force: 115 kN}
    vary:
      data: [wheel.load, vehicle.axle_load]
      expect: [wheel_force]
      rows: [[115 kN, ~, pass], [115.1 kN, 22.5 t, fail], [100 kN, 25 t, fail]]
  - name: Gauge and diameter must be those that were assessed
    data:
      wheelset.area_of_use: {gauge: 1524 mm, diameter: 920 mm}
      wheel.area_of_use.diameter: 920 mm
    vary:
      data: [wheelset.gauge, wheel.nominal_diameter]
      expect: [wheelset_gauge, wheelset_diameter, wheel_diameter]
      rows:
        - [1435 mm, 919 mm, fail, fail, fail]
        - [1524 mm, 920 mm, pass, pass, pass]
        - [1600 mm, 921 mm, fail, fail, fail]
  - name: A wheel of another size does not pass under this nominal diameter
    data: {wheel: {nominal_diameter: 920 mm, area_of_use.diameter: 920 mm}}
    vary:
      data: [wheel.diameter]
      expect: [wheel_diameter]
      rows: [[735.9 mm, undetermined], [736 mm, pass], [929.2 mm, pass], [929.3 mm, undetermined]]
  - name: Speed, wear and braking energy
    data: {wheel: {load: 110 kN, tread_braked: yes, area_of_use: {speed: 120 km/h, worn_diameter: 840 mm, braking_energy: 135 MJ}}}
    vary:
      data: [vehicle.max_speed, wheel.worn_diameter, wheel.braking_energy]
      expect: [wheel_speed, wheel_wear, wheel_energy]
      rows:
        - [120 km/h, 840 mm, 135 MJ, pass, pass, pass]
        - [120.1 km/h, 839.9 mm, 135.1 MJ, fail, fail, fail]
  - name: An energy far below that of one stop can fail but cannot pass
    note: 11 250 kg at 120 km/h carry 6.25 MJ, and half of that is 3.125 MJ.
    data: {vehicle: {axle_load: 22.5 t, max_speed: 120 km/h}, wheel.tread_braked: yes}
    vary:
      data: [wheel.braking_energy, wheel.area_of_use.braking_energy]
      expect: [wheel_energy]
      rows: [[3.125 MJ, 20 MJ, pass], [3.124 MJ, 20 MJ, undetermined], [2 MJ, 1 MJ, fail]]
  - name: A wheel that is already worn further does not pass
    data: {wheel: {worn_diameter: 840 mm, area_of_use.worn_diameter: 840 mm}}
    vary:
      data: [wheel.diameter]
      expect: [wheel_wear]
      rows: [[840 mm, pass], [839.9 mm, undetermined]]
  - name: Without an area of use, nothing passes
    data:
      vehicle: {axle_load: 22.5 t, max_speed: 120 km/h}
      wheel: {nominal_diameter: 920 mm, tread_braked: yes, braking_energy: 90 MJ}
    expect: {wheel_diameter: undetermined, wheel_speed: undetermined, wheel_energy: undetermined, axle_force: undetermined}
  - name: A wheel that is not braked on its tread takes no braking energy
    data: {wheel.tread_braked: no}
    expect: {wheel_energy: not_applicable}
  - name: The regulation is for wagons of up to 160 km/h and 25 t per axle
    vary:
      data: [vehicle.type, vehicle.max_speed, vehicle.axle_load]
      expect: [in_scope]
      rows:
        - [wagon, 160 km/h, 25 t, yes]
        - [traction, 160 km/h, 25 t, no]
        - [wagon, 160.1 km/h, 25 t, no]
        - [wagon, 160 km/h, 25.1 t, no]
  - name: The regulation is for four gauges
    vary:
      data: [wheelset.gauge]
      expect: [gauge_in_scope]
      rows: [[1435 mm, yes], [1520 mm, no], [1524 mm, yes], [1600 mm, yes], [1668 mm, yes]]
