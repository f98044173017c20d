"""Types for the polynomials in one variable, over the rationals, that `solve` uses."""
