"""Finds which lines of a table are its titles, its header, its rows and its footer."""
