# The equivalent conicity of a new wheel profile for a coach at 200 km/h, under TSI LOC&PAS. It passes.
# That speed calls for track conditions 1 to 6 of table 12, so 7 and 8 do not count. All data are made up.
format: 1
product:
  id: P-0012
  name: Wheel profile for a coach
  manufacturer: Example Works
  note: Made-up example data
check: locpas-conicity

data:
  vehicle: {max_speed: 200 km/h}
  wheel: {profile: other}
  wheelset:
    gauge: 1435 mm
    conicity:
      rows:
        - {condition: 1, conicity: 0.04}  # 60E1, 1:20, 1435 mm
        - {condition: 2, conicity: 0.21}  # 60E1, 1:40, 1435 mm
        - {condition: 3, conicity: 0.03}  # 60E1, 1:20, 1437 mm
        - {condition: 4, conicity: 0.17}  # 60E1, 1:40, 1437 mm
        - {condition: 5, conicity: 0.14}  # 60E2, 1:40, 1435 mm
        - {condition: 6, conicity: 0.11}  # 60E2, 1:40, 1437 mm
        - {condition: 7, conicity: 0.05}  # 54E1, 1:20, 1435 mm
        - {condition: 8, conicity: 0.27}  # 54E1, 1:40, 1435 mm
