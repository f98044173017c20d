"""Faults in rule files that load: gaps, overlaps, impossible limits, unused and clashing names."""
