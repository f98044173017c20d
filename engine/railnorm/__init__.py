"""Checks a product's dossier against versioned rule files. Only the names below are public."""

from railnorm.api import Assessment, Item, Requirement, Value, check
from railnorm.base.diagnostics import InputError
from railnorm.base.version import VERSION as __version__

__all__ = ["Assessment", "InputError", "Item", "Requirement", "Value", "__version__", "check"]
