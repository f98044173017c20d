from hypothesis import HealthCheck, settings

pytest_plugins = ["support.workbench"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--record", action="store_true", help="rewrite the recorded messages and pages"
    )
