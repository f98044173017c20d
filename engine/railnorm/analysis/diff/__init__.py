"""What differs in meaning between two editions."""
