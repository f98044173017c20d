"""Values at run time, and the arithmetic and logic on them."""
