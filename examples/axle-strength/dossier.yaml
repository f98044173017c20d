# Four sections of an axle, against the limits that its designer states. It passes.
# The stresses, the limits and the calculation are made up. None is from EN 13103-1.
format: 1
product:
  id: A-20417
  name: Freight axle
  manufacturer: Example Works
  note: Made-up example data
check: axle-strength

data:
  axle:
    serial: A-20417
    heat: H-55120
    tensile_strength: 610 MPa
    calculation: {file: axle-calculation.txt}
    permissible_stress: {body: 150 MPa, wheel_seat: 90 MPa, journal: 85 MPa}
    sections:
      rows:
        - {name: Journal fillet, zone: journal, stress: 71 MPa}
        - {name: Wheel seat, zone: wheel_seat, stress: 82 MPa}
        - {name: Body fillet, zone: body, stress: 138 MPa}
        - {name: Middle, zone: body, stress: 121 MPa}
