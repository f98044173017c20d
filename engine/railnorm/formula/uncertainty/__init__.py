"""Values that carry a measurement uncertainty, and the arithmetic on them."""
