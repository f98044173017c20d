"""Warnings about the ways in which a rule file could pass a bad product."""
