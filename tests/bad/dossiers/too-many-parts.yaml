format: 1
product: {id: WS-1}
check: wagon-wheelset-geometry
items:
  - {id: left, part: wheel}
  - {id: right, part: wheel}
  - {id: spare, part: wheel}
