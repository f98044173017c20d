# The braking test of a 920 mm freight wheel, run as TSI WAG set it in 2014. It passes.
# All results are made up.
format: 1
product:
  id: W-7320
  name: Monobloc freight wheel, ER7
  manufacturer: Example Works
  note: Made-up example data
check: wagon-wheel-braking-test

data:
  steel: {grade: ER7}
  wheel: {nominal_diameter: 920 mm}
  bench:
    power: 50 kW
    duration: 45 min
    speed: 60 km/h
    new:
      displacement_hot:
        [1.42 mm, 1.61 mm, 1.70 mm, 1.76 mm, 1.79 mm, 1.83 mm, 1.82 mm, 1.85 mm, 1.87 mm, 1.86 mm]
      displacement_cold:
        [0.18 mm, 0.27 mm, 0.33 mm, 0.36 mm, 0.39 mm, 0.40 mm, 0.42 mm, 0.42 mm, 0.43 mm, 0.43 mm]
      residual_stress: [148 MPa, 171 MPa, 163 MPa]
    worn:
      displacement_hot:
        [1.95 mm, 2.24 mm, 2.38 mm, 2.47 mm, 2.51 mm, 2.56 mm, 2.58 mm, 2.61 mm, 2.60 mm, 2.63 mm]
      displacement_cold:
        [0.41 mm, 0.60 mm, 0.71 mm, 0.78 mm, 0.83 mm, 0.86 mm, 0.88 mm, 0.90 mm, 0.91 mm, 0.91 mm]
      residual_stress: [236 MPa, 262 MPa, 249 MPa]
