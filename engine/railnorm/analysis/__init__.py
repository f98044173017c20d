"""What rule files mean, worked out without a dossier: lint and diff."""
