# A disc-braked wheel of a multiple unit, made to category 1 by choice. It passes.
# All results and the area of use are made up.
format: 1
product:
  id: W-8102
  name: Monobloc wheel of a multiple unit, ER7
  manufacturer: Example Works
  note: Made-up example data
check: locpas-wheel

data:
  vehicle: {type: traction, max_speed: 200 km/h, axle_load: 17 t}
  steel: {grade: ER7}
  wheel:
    category: 1
    nominal_diameter: 920 mm
    tread_braked: no
    web_finish: machined
    bore_state: ready_for_assembly
    area_of_use: {diameter: 920 mm, force: 90 kN, speed: 200 km/h}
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
  roughness: {bore: 1.6 µm, web: 2.5 µm, tread: 5 µm, rim_face: 5 µm}
  residual_stress: {profile: {file: residual-stress.csv}}
