"""The workbench: pages over the engine and the register, for one user on one machine."""
