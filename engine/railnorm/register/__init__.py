"""The register: each saved assessment whole, as its record, and indexes to find it by."""

from railnorm.register.entries import Entry, Page, Query
from railnorm.register.store import Register

__all__ = ["Entry", "Page", "Query", "Register"]
