from flask import Blueprint

pages = Blueprint("standards", __name__)


@pages.get("/standards")
def index() -> str:
    return ""
