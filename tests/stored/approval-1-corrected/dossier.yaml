# Made up. The second pin lies 0.5 mm inside the limit, with an uncertainty of 3 mm.
format: 1
product: {id: PIN-2, note: Made-up example data}
standards: [pins]
decision_rule: guard_band
data:
  pin: {lengths: [9.6 ± 0.02 mm, 9.5 ± 3 mm]}
