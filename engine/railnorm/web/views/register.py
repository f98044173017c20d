from flask import Blueprint

pages = Blueprint("register", __name__)


@pages.get("/register")
def search() -> str:
    return ""


@pages.get("/register/history")
def history() -> str:
    return ""
