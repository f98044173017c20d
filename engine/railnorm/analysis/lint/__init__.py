"""Faults in rule files that load: gaps, overlaps, impossible limits, unused and clashing names.

`run` loads the files. `cases`, `tables` and `limits` ask whether values exist that show a fault.
To answer, `translation` turns formulas into `pieces`, `constraints` searches their branches, and
`linear` solves each. `paths` and `traps` only read the rules.
"""
