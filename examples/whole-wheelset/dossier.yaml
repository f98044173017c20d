# One wheelset with its two wheels and its axle, in which no value is typed twice. It passes.
# The seat is that of the press-fit paper's type A axle. All measurements, records and limits are made up.
format: 1
product:
  id: WS-0045
  name: Freight wheelset type A, complete
  manufacturer: Example Works
  note: Made-up example data
check: wagon-wheelset

# The wheelset's own data, and all that its parts have in common. The front-to-front distance is
# not here, because it follows from the back-to-back distance and the two flanges.
data:
  vehicle: {type: wagon, max_speed: 120 km/h, axle_load: 22.5 t}
  wheelset:
    gauge: 1435 mm
    back_to_back: 1360.2 mm
    resistance: 0.004 Ω
    area_of_use: {gauge: 1435 mm, diameter: 920 mm, force: 230 kN}
  seat: {diameter: 185 mm, length: 185 mm}
  assembly: {method: press, fit: H7/v6}
  press: {lubricant: mos2, groove: 110 mm}

  # Both wheels are of one design and one heat.
  wheel:
    heat: H-73104
    type: monobloc
    web_finish: machined
    bore_state: ready_for_assembly
    nominal_diameter: 920 mm
    worn_diameter: 854 mm
    tread_braked: yes
    braking_energy: 93 MJ
    area_of_use: {diameter: 920 mm, worn_diameter: 840 mm, force: 125 kN, speed: 120 km/h, braking_energy: 135 MJ}
  steel: {grade: ER7}
  chemistry:
    C: 0.49 %
    Si: 0.33 %
    Mn: 0.74 %
    P: 0.012 %
    S: 0.006 %
    Cr: 0.22 %
    Cu: 0.14 %
    Mo: 0.03 %
    Ni: 0.11 %
    V: 0.004 %
  tensile:
    rim: {yield: 568 MPa, strength: 884 MPa, elongation: 17.5 %}
    web: {strength: 742 MPa, elongation: 20 %}
  impact:
    KU: [24 J, 21 J, 26 J]
    KV: [14 J, 11 J, 13 J]
  hardness:
    rim: [262 HB, 255 HB, 246 HB]
    wear_limit: 246 HB
    transition: 224 HB
  fatigue: {stress_range: 450 MPa}
  toughness:
    KQ: [88 MPa√m, 92 MPa√m, 79 MPa√m, 85 MPa√m, 90 MPa√m, 83 MPa√m]
  roughness: {bore: 1.6 µm, web: 6.3 µm, tread: 5 µm, rim_face: 8 µm}
  residual_stress: {profile: {file: residual-stress.csv}}

items:
  - id: left
    part: wheel
    data:
      wheel:
        {serial: W-73104-11, diameter: 920.6 mm, flange_thickness: 32.5 mm, flange_height: 28.1 mm,
         qR: 10.7 mm, rim_width: 135.3 mm, burr: 0 mm}
      assembly: {interference: 252 µm}
      press: {curve: {file: left.csv}}
  - id: right
    part: wheel
    data:
      wheel:
        {serial: W-73104-12, diameter: 920.4 mm, flange_thickness: 32.4 mm, flange_height: 28.0 mm,
         qR: 10.8 mm, rim_width: 135.1 mm, burr: 0 mm}
      assembly: {interference: 268 µm}
      press: {curve: {file: right.csv}}
  - id: axle
    part: axle
    data:
      axle:
        serial: A-20417
        heat: H-55120
        area_of_use: {force: 230 kN}
        tensile_strength: 610 MPa
        calculation: {file: axle-calculation.txt}
        permissible_stress: {body: 150 MPa, wheel_seat: 90 MPa, journal: 85 MPa}
        sections:
          rows:
            - {name: Journal fillet, zone: journal, stress: 71 MPa}
            - {name: Wheel seat, zone: wheel_seat, stress: 82 MPa}
            - {name: Body fillet, zone: body, stress: 138 MPa}
            - {name: Middle, zone: body, stress: 121 MPa}
