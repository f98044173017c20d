# The gauge-change paper's leaf coupling, too soft in torsion and overstressed. It fails.
# All figures are the paper's. Its two couplings reach 0.07 of a plain axle's stiffness, not 0.5.
# With the bending that the paper leaves out, its leaves bear 609 MPa, where it allows 500.
format: 1
product:
  id: GC-LEAF
  name: Leaf coupling of a 1435/1520 mm wheelset
  note: The design in sections 5 and 6 of the gauge-change paper
check: gauge-change-coupling

data:
  wheel: {load: 122.5 kN, diameter: 920 mm}
  coupling: {type: leaf, radius: 285 mm, link_length: 400 mm, offset: 21.25 mm}
  leaf: {per_link: 2, width: 40 mm, thickness: 6 mm, modulus: 206 GPa, allowed_stress: 500 MPa}
