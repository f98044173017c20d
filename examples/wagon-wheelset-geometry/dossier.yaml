# A part-worn freight wheelset and its two wheels, under TSI WAG 2023. It passes.
# The front-to-front distance is not stated: it follows from both flanges. All data are made up.
format: 1
product:
  id: WS-0108
  name: Freight wheelset with 920 mm wheels
  manufacturer: Example Works
  note: Made-up example data
check: wagon-wheelset-geometry

data:
  vehicle: {type: wagon, max_speed: 120 km/h, axle_load: 22.5 t}
  wheelset: {gauge: 1435 mm, back_to_back: 1360.2 mm}

items:
  - id: left
    part: wheel
    data:
      wheel:
        serial: W-20417
        heat: H-7731
        diameter: 902.4 mm
        flange_thickness: 30.1 mm
        flange_height: 29.6 mm
        qR: 9.2 mm
        rim_width: 135.3 mm
        burr: 1.2 mm
  - id: right
    part: wheel
    data:
      wheel:
        serial: W-20422
        heat: H-7731
        diameter: 902.1 mm
        flange_thickness: 29.2 mm
        flange_height: 29.9 mm
        qR: 8.4 mm
        rim_width: 135.1 mm
        burr: 0.5 mm
