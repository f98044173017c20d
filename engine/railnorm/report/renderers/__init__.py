"""One module for each format. Each only renders the report model."""
