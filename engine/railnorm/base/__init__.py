"""Source positions, diagnostics, files and YAML."""
