"""Which values of one dossier field would pass, all else equal."""
