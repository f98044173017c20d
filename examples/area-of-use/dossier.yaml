# A wheelset, a wheel and an axle for 25 t per axle, where the axle was assessed for less. It fails.
# All figures are made up.
format: 1
product:
  id: WS-0051
  name: Constituents for a heavy freight wagon
  manufacturer: Example Works
  note: Made-up example data

data:
  vehicle: {type: wagon, axle_load: 25 t, max_speed: 100 km/h}
  wheel: {nominal_diameter: 920 mm}

items:
  - id: wheelset
    check: wagon-wheelset-use
    data:
      wheelset:
        gauge: 1435 mm
        area_of_use: {gauge: 1435 mm, diameter: 920 mm, force: 250 kN}
  - id: wheel
    check: wagon-wheel-use
    data:
      wheel:
        worn_diameter: 854 mm
        tread_braked: yes
        braking_energy: 103 MJ
        area_of_use: {diameter: 920 mm, worn_diameter: 840 mm, force: 125 kN, speed: 120 km/h, braking_energy: 135 MJ}
  - id: axle
    check: wagon-axle-use
    data:
      axle:
        area_of_use: {force: 230 kN}
