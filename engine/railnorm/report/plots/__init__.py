"""Plots as SVG, all drawn on one `Axes`."""
