from flask import Blueprint

pages = Blueprint("form", __name__)


@pages.get("/checks/<check>")
def fill(check: str) -> str:
    return ""
