"""Browse the standards, and compare two editions."""

from railnorm.web.views.standards.routes import pages

__all__ = ["pages"]
