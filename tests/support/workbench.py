"""Fixtures for the workbench: a client without a browser, and a server with Chromium."""

import re
import shutil
import subprocess
import sys

import pytest

from railnorm.web.app import create_app
from railnorm.web.workbench import Workbench

_QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture
def workbench(tmp_path):
    return Workbench(tmp_path / "data")


@pytest.fixture
def client(workbench):
    app = create_app(workbench)
    app.testing = True
    return app.test_client()


@pytest.fixture(scope="session")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    programs = [shutil.which(name) for name in names if shutil.which(name)]
    if not programs:
        pytest.skip("no Chromium on the PATH, so the browser tests were not run")
    from playwright.sync_api import expect, sync_playwright

    # Typesetting an approval takes seconds, and no test may depend on the machine's speed.
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        running = playwright.chromium.launch(executable_path=programs[0], args=_QUIET)
        yield running
        running.close()


@pytest.fixture(scope="session")
def address(browser, tmp_path_factory):
    """The address of `railnorm serve`, with a register that all browser tests share."""
    data = tmp_path_factory.mktemp("register")
    command = [sys.executable, "-m", "railnorm", "serve", "--port", "0", "--data", data]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://\S+/", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture
def tab(browser, address):
    """Fails the test on a script's error, a breach of the policy, or a request to elsewhere."""
    context = browser.new_context(base_url=address)
    faults = []
    page = context.new_page()
    page.on("pageerror", faults.append)
    page.on("console", lambda m: "Security Policy" in m.text and faults.append(m.text))
    page.on("request", lambda r: r.url.startswith((address, "data:")) or faults.append(r.url))
    yield page
    context.close()
    assert not faults
