"""A dossier: its outline, and its fields bound to the inputs of the rules."""
