"""Inspection certificates in JSON. The files in mappings/ say what fills which dossier field."""
