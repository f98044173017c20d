"""railnorm serve."""

import logging
import socket
import sys
from pathlib import Path

import click

from railnorm.base import limits
from railnorm.base.diagnostics import error
from railnorm.cli.common import data_option, print_lines, rules_option

_LOOPBACK = "127.0.0.1"


@click.command()
@click.option(
    "--port",
    metavar="N",
    type=click.IntRange(0, 65535),
    default=8130,
    help="The default is 8130. With 0, any port that is free.",
)
@data_option
@rules_option
def serve(port: int, data: Path, rule_folders: tuple[Path, ...]) -> None:
    """Start the workbench, to assess in a browser and keep a register of results.

    It is for one user, and can be reached only from this machine.
    """
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError as failure:
        message = f"cannot listen on port {port}: {str(failure.strerror).lower().split(' (')[0]}"
        raise error(message, fix="choose another with --port N") from None

    from waitress.server import create_server

    from railnorm.register import Query
    from railnorm.web.app import create_app
    from railnorm.web.workbench import Workbench

    workbench = Workbench(data, rule_folders)
    # Brings the index from the disk now, so that the user's first search is as quick as the rest.
    workbench.register.search(Query())
    app = create_app(workbench)
    # Requests wait for the engine by design.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # Up to twice the limit, the workbench's own page explains it.
    most = 2 * limits.UPLOAD_BYTES
    server = create_server(app, sockets=[listener], max_request_body_size=most, ident="railnorm")
    print_lines(
        [
            f"The workbench is at http://{_LOOPBACK}:{listener.getsockname()[1]}/",
            f"The register is in {data}. Stop with Ctrl+C.",
        ]
    )
    sys.stdout.flush()
    server.run()
