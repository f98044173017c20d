format: 1
id: tsi_wag
standard: TSI WAG
edition: "2013"
revision: 2
title: Freight wagons, dimensions of wheels and wheelsets for 1435 mm gauge

not_covered:
  - Amendments after 2015, which were not read. Compare the limits with the regulation in force.
  - Track gauges other than 1435 mm, and wheels under 330 mm in diameter.
  - Burrs, tread defects, and how and where each dimension is measured.
  - Everything in the regulation apart from these dimensions, including the strength of wheels and axles.

sources:
  regulation: Commission Regulation (EU) No 321/2013, Annex, in a copy of 2015 or earlier

inputs:
  vehicle: {path: vehicle.type, one_of: [wagon, traction], title: Kind of vehicle}
  D: {path: wheel.diameter, unit: mm, title: Wheel diameter, at_least: 100 mm, at_most: 3000 mm}
  A_R:
    path: wheelset.back_to_back
    unit: mm
    title: Distance between the backs of the wheels
    at_least: 300 mm
    at_most: 3000 mm
  S_R:
    path: wheelset.front_to_front
    unit: mm
    title: Distance between the fronts of the flanges
    at_least: 300 mm
    at_most: 3000 mm
  S_d: {path: wheel.flange_thickness, unit: mm, title: Flange thickness, at_least: 1 mm, at_most: 100 mm}
  S_h: {path: wheel.flange_height, unit: mm, title: Flange height, at_least: 1 mm, at_most: 100 mm}
  q_R: {path: wheel.qR, unit: mm, title: Width of the flange's face, at_least: 0 mm, at_most: 100 mm}
  B_R: {path: wheel.rim_width, unit: mm, title: Rim width, at_least: 10 mm, at_most: 500 mm}

tables:
  spacing:
    title: Limits for the wheelset
    clause: 4.2.3.6.2
    keys: {diameter: mm}
    columns: {back_min: mm, back_max: mm, front_min: mm, front_max: mm}
    rows:
      - [from 330 to 760, 1359, 1363, 1415, 1426]
      - [over 760 to 840, 1358, 1363, 1412, 1426]
      - [over 840, 1357, 1363, 1410, 1426]
    source: &table3 {ref: regulation, at: table 3, basis: quoted}
  thickness:
    title: Limits of the flange's thickness
    clause: 4.2.3.6.3
    keys: {diameter: mm}
    columns: {least: mm, most: mm}
    rows:
      - [from 330 to 760, 27.5, 33]
      - [over 760 to 840, 25, 33]
      - [over 840, 22, 33]
    source: &table4 {ref: regulation, at: table 4, basis: quoted}
  height:
    title: Limits of the flange's height
    clause: 4.2.3.6.3
    keys: {diameter: mm}
    columns: {least: mm, most: mm}
    rows:
      - [from 330 to 630, 31.5, 36]
      - [over 630 to 760, 29.5, 36]
      - [over 760, 27.5, 36]
    source: *table4

values:
  is_wagon:
    title: The vehicle is a wagon
    clause: 4.2.3.6
    formula: vehicle == "wagon"
    informative: yes
    source: {basis: reconstructed, note: "The regulation is for freight wagons, so a traction unit lies outside it."}

requirements:
  back_to_back:
    title: Back-to-back distance
    clause: 4.2.3.6.2
    require: spacing(D).back_min <= A_R <= spacing(D).back_max
    source: *table3
  front_to_front:
    title: Front-to-front distance
    clause: 4.2.3.6.2
    require: spacing(D).front_min <= S_R <= spacing(D).front_max
    source: *table3
  flange_thickness:
    title: Flange thickness
    clause: 4.2.3.6.3
    require: thickness(D).least <= S_d <= thickness(D).most
    source: *table4
  flange_height:
    title: Flange height
    clause: 4.2.3.6.3
    require: height(D).least <= S_h <= height(D).most
    source: *table4
  qR:
    title: Face of the flange, qR
    clause: 4.2.3.6.3
    require: q_R >= 6.5 [mm]
    evidence:
      - {require: not given(S_d) or q_R <= S_d, otherwise: the stated qR is more than the whole flange's thickness}
    considered: The thickness is only a test of plausibility here, and has a requirement of its own.
    source: *table4
  rim_width:
    title: Rim width
    clause: 4.2.3.6.3
    require: 133 [mm] <= B_R <= 140 [mm]
    source: *table4

cautions:
  other_flange:
    when: not (thickness(D).least <= S_R - A_R - S_d <= thickness(D).most)
    say: >-
      The front-to-front distance, less the back-to-back distance and this flange, leaves the other
      flange a thickness outside its limits. Check the other wheel and the measurements.
    considered: It speaks of the other wheel, which is assessed by its own measurements.

examples:
  - name: Lower limits, at both ends of each range of diameters
    vary:
      data: [wheel.diameter, wheelset.back_to_back, wheelset.front_to_front, wheel.flange_thickness]
      expect: [back_to_back, front_to_front, flange_thickness]
      rows:
        - [330 mm, 1359.1 mm, 1415.1 mm, 27.6 mm, pass, pass, pass]
        - [330 mm, 1359 mm, 1415 mm, 27.5 mm, pass, pass, pass]
        - [330 mm, 1358.9 mm, 1414.9 mm, 27.4 mm, fail, fail, fail]
        - [760 mm, 1359 mm, 1415 mm, 27.5 mm, pass, pass, pass]
        - [760 mm, 1358.9 mm, 1414.9 mm, 27.4 mm, fail, fail, fail]
        - [760.1 mm, 1358 mm, 1412 mm, 25 mm, pass, pass, pass]
        - [760.1 mm, 1357.9 mm, 1411.9 mm, 24.9 mm, fail, fail, fail]
        - [840 mm, 1358 mm, 1412 mm, 25 mm, pass, pass, pass]
        - [840 mm, 1357.9 mm, 1411.9 mm, 24.9 mm, fail, fail, fail]
        - [840.1 mm, 1357 mm, 1410 mm, 22 mm, pass, pass, pass]
        - [840.1 mm, 1356.9 mm, 1409.9 mm, 21.9 mm, fail, fail, fail]
  - name: Upper limits, in each range of diameters
    vary:
      data:
        [wheel.diameter, wheelset.back_to_back, wheelset.front_to_front, wheel.flange_thickness,
         wheel.flange_height]
      expect: [back_to_back, front_to_front, flange_thickness, flange_height]
      rows:
        - [470 mm, 1363 mm, 1426 mm, 33 mm, 36 mm, pass, pass, pass, pass]
        - [470 mm, 1363.1 mm, 1426.1 mm, 33.1 mm, 36.1 mm, fail, fail, fail, fail]
        - [680 mm, 1363 mm, 1426 mm, 33 mm, 36 mm, pass, pass, pass, pass]
        - [680 mm, 1363.1 mm, 1426.1 mm, 33.1 mm, 36.1 mm, fail, fail, fail, fail]
        - [800 mm, 1363 mm, 1426 mm, 33 mm, 36 mm, pass, pass, pass, pass]
        - [800 mm, 1363.1 mm, 1426.1 mm, 33.1 mm, 36.1 mm, fail, fail, fail, fail]
        - [920 mm, 1362.9 mm, 1425.9 mm, 32.9 mm, 35.9 mm, pass, pass, pass, pass]
        - [920 mm, 1363 mm, 1426 mm, 33 mm, 36 mm, pass, pass, pass, pass]
        - [920 mm, 1363.1 mm, 1426.1 mm, 33.1 mm, 36.1 mm, fail, fail, fail, fail]
  - name: Least flange height, at both ends of each range of diameters
    vary:
      data: [wheel.diameter, wheel.flange_height]
      expect: [flange_height]
      rows:
        - [330 mm, 31.6 mm, pass]
        - [330 mm, 31.5 mm, pass]
        - [330 mm, 31.4 mm, fail]
        - [630 mm, 31.5 mm, pass]
        - [630 mm, 31.4 mm, fail]
        - [630.1 mm, 29.5 mm, pass]
        - [630.1 mm, 29.4 mm, fail]
        - [760 mm, 29.5 mm, pass]
        - [760 mm, 29.4 mm, fail]
        - [760.1 mm, 27.5 mm, pass]
        - [760.1 mm, 27.4 mm, fail]
  - name: The tables give nothing for a smaller wheel, or without a diameter
    data:
      wheelset: {back_to_back: 1360 mm, front_to_front: 1424 mm}
      wheel: {flange_thickness: 32 mm, flange_height: 32 mm}
    vary:
      data: [wheel.diameter]
      expect: [back_to_back, front_to_front, flange_thickness, flange_height]
      rows:
        - [330 mm, pass, pass, pass, pass]
        - [329.9 mm, undetermined, undetermined, undetermined, undetermined]
        - [~, undetermined, undetermined, undetermined, undetermined]
  - name: qR, which cannot exceed the flange's thickness
    data: {wheel.flange_thickness: 30 mm}
    vary:
      data: [wheel.qR]
      expect: [qR]
      rows:
        - [6.4 mm, fail]
        - [6.5 mm, pass]
        - [6.6 mm, pass]
        - [65 mm, undetermined]
  - name: The kind of vehicle
    vary:
      data: [vehicle.type]
      expect: [is_wagon]
      rows: [[wagon, yes], [traction, no]]
  - name: A qR above the flange's thickness can fail, but not pass
    vary:
      data: [wheel.qR, wheel.flange_thickness]
      expect: [qR]
      rows: [[65 mm, 32 mm, undetermined], [6.5 mm, ~, pass], [6.4 mm, 3 mm, fail]]
  - name: Rim width
    vary:
      data: [wheel.rim_width]
      expect: [rim_width]
      rows:
        - [132.9 mm, fail]
        - [133 mm, pass]
        - [135 mm, pass]
        - [140 mm, pass]
        - [140.1 mm, fail]
