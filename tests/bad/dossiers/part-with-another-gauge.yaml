format: 1
product: {id: WS-1}
check: wagon-wheelset-geometry
data:
  wheelset: {gauge: 1435 mm}
items:
  - id: left
    part: wheel
    data:
      wheelset: {gauge: 1520 mm}
