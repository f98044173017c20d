"""railnorm rules: the commands that work on rule files."""
