# Two shrink-fitted freight wheels, held to EN 13260 and to the shrink-fit paper. It passes.
# The sizes are the freight wheelset's in the paper's table 1. Everything else is made up.
# On this seat EN 13260 allows about 0.18 to 0.30 mm of interference, and the paper advises 0.10 to 0.22 mm.
format: 1
product:
  id: WS-0107
  name: Freight wheelset with shrink-fitted wheels
  manufacturer: Example Works
  note: Made-up example data
check: shrink-fitted-wheel

data:
  assembly: {method: shrink}
  wheel: {type: monobloc}
  seat: {length: 180 mm}
  hub: {outer_diameter: 270 mm, length: 185 mm}
  shrink:
    coated: no
    strength: 1290 kN
    friction: 0.26
    axle_stress: 100 MPa
    ambient_temperature: 20 °C
    expansion_coefficient: 12e-6 K^-1
    misalignment: 3 mm

items:
  - id: left  # Its temperature at assembly follows from the cooling in transit.
    data:
      seat: {diameter: 200.22 mm, roughness: 0.14 µm, roundness: 6 µm, cylindricity: 8 µm}
      hub: {bore: 200.015 mm, roughness: 0.28 µm, roundness: 7 µm, cylindricity: 14 µm}
      shrink:
        temperature: 230 °C
        transit_time: 90 s
        heated_area: 0.45 m^2
        heated_volume: 0.007 m^3
        specific_heat: 460 J/(kg*K)
        density: 7850 kg/m^3
  - id: right  # Its temperature at assembly was measured.
    data:
      seat: {diameter: 200.21 mm, roughness: 0.12 µm, roundness: 5 µm, cylindricity: 7 µm}
      hub: {bore: 200.012 mm, roughness: 0.25 µm, roundness: 8 µm, cylindricity: 12 µm}
      shrink: {temperature: 235 °C, assembly_temperature: 214 °C}
