"""The form that is generated from a check's rule files."""
