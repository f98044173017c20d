"""Faults in rule files that load: gaps, overlaps, impossible limits, unused and clashing names.

`run` loads the files. `cases`, `tables`, `limits` and `conditions` ask whether values exist that
show a fault. To answer, `translation` turns formulas into `pieces`, `constraints` searches their
branches, and `linear` solves each. `reach` knows the values of some formulas that are not linear.
`paths`, `check_uses` and `traps` only read the rules.
"""
