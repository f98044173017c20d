"""Approval records, and their verification."""
