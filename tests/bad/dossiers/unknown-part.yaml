format: 1
product: {id: WS-1}
check: wagon-wheelset-geometry
items:
  - {id: left, part: weel}
