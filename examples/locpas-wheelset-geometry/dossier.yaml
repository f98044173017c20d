# A part-worn locomotive wheelset for 1668 mm gauge and its two wheels, under TSI LOC&PAS. It passes.
# Its flanges give a front-to-front distance of 1646.4 mm, too little for a wagon. All data are made up.
format: 1
product:
  id: WS-0311
  name: Locomotive wheelset with 1100 mm wheels
  manufacturer: Example Works
  note: Made-up example data
check: locpas-wheelset-geometry

data:
  vehicle: {type: traction, iberian_network: both}
  wheelset: {gauge: 1668 mm, back_to_back: 1592.5 mm}

items:
  - id: left
    part: wheel
    data:
      wheel:
        serial: W-30881
        heat: H-8102
        diameter: 1064.2 mm
        flange_thickness: 27.3 mm
        flange_height: 30.4 mm
        qR: 8.1 mm
        rim_width: 140.2 mm
        burr: 1.5 mm
  - id: right
    part: wheel
    data:
      wheel:
        serial: W-30884
        heat: H-8109
        diameter: 1064.5 mm
        flange_thickness: 26.6 mm
        flange_height: 30.1 mm
        qR: 7.7 mm
        rim_width: 140.1 mm
        burr: 2 mm
