"""A formula as text and as a tree."""
