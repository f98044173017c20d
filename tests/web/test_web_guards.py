"""The workbench is for the user of this machine, and not for the other sites in their browser."""

import re
import socket
from unittest.mock import patch

import pytest

from support import run


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:8130", 200),
        ("127.0.0.1:8130", 200),
        ("other.example", 400),
        ("localhost.other.example:8130", 400),
        ("127.0.0.1.other.example", 400),
    ],
)
def test_only_its_own_names_are_answered(client, host, status):
    assert client.get("/", headers={"Host": host}).status_code == status


@pytest.mark.slow
@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.example"},
        {"Origin": "http://localhost:9999"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_a_post_from_another_site_is_refused(client, workbench, headers):
    address = client.get("/examples/proof-test").location
    assert client.post(f"{address}/save", headers=headers).status_code == 403
    assert not workbench.register.holds(1)
    own = {"Origin": "http://localhost", "Sec-Fetch-Site": "same-origin"}
    assert client.post(f"{address}/save", headers=own).status_code == 303


@pytest.mark.parametrize(("use", "status"), [("document", 200), ("iframe", 403), ("image", 403)])
def test_another_site_may_link_to_a_page_and_not_embed_it(client, use, status):
    headers = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": use}
    assert client.get("/", headers=headers).status_code == status


@pytest.mark.parametrize("address", ["/", "/examples/proof-test", "/nowhere", "/report.css"])
def test_every_answer_has_the_policy(client, address):
    response = client.get(address, follow_redirects=True)
    policy = response.headers["Content-Security-Policy"]
    assert {"default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"} <= set(
        policy.split("; ")
    )
    assert not re.search(r"<script>|<style| on\w+=", response.text)


def test_it_listens_on_loopback_only(tmp_path):
    with patch("waitress.server.create_server") as create:
        result = run("serve", "--port", "0", "--data", tmp_path)
    with create.call_args.kwargs["sockets"][0] as listener:
        host, port = listener.getsockname()
    assert host == "127.0.0.1"
    assert f"http://127.0.0.1:{port}/" in result.stdout


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", "--port", taken.getsockname()[1], "--data", tmp_path)
    assert result.exit_code == 2
    assert "choose another with --port" in result.stderr
