"""The register: each saved assessment whole, as its record, and indexes to find it by."""

from railnorm.register.entries import Entry, Query, SearchPage
from railnorm.register.store import Register

__all__ = ["Entry", "Query", "Register", "SearchPage"]
