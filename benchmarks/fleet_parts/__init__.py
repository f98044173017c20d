"""The tables, the oracle and the peers of the fleet benchmark."""
