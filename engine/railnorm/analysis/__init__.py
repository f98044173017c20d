"""What rule files mean, worked out without a dossier: lint and diff.

Each has its own prover. Lint needs values that show a fault, so it solves linear constraints.
Diff needs the sign of a difference of polynomials, and no values. `proving` has what they share.
"""
