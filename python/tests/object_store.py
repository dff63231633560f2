"""A real S3 server on 127.0.0.1, and a relay in front of it that cuts downloads short."""

import json
import shutil
import socket
import struct
import subprocess
import threading
import time
from contextlib import ExitStack, contextmanager
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

HOST = "127.0.0.1"
KEY, SECRET = "made-up-key", "made-up-secret"
PORTS = [
    f"{part}.port{kind}" for part in ("master", "volume", "filer", "s3") for kind in ("", ".grpc")
]


def login(port, **changes):
    """The `storage_options` for this port, which leave a client nothing to look up."""
    address = {"endpoint_url": f"http://{HOST}:{port}", "client_kwargs": {"region_name": "local"}}
    return {"key": KEY, "secret": SECRET, **address, **changes}


@contextmanager
def seaweedfs(folder):
    """Runs the server, and gives the port of its S3 interface."""
    weed = shutil.which("weed")
    assert weed, "SeaweedFS's `weed` must be on the PATH; conda-forge has it as seaweedfs"
    with ExitStack() as stack:
        sockets = {name: stack.enter_context(socket.create_server((HOST, 0))) for name in PORTS}
        ports = {name: held.getsockname()[1] for name, held in sockets.items()}
    keys = [{"accessKey": KEY, "secretKey": SECRET}]
    user = {"name": "tester", "credentials": keys, "actions": ["Admin"]}
    (folder / "users.json").write_text(json.dumps({"identities": [user]}))
    settings = {
        **ports,
        "ip": HOST,
        "ip.bind": HOST,
        "dir": ".",
        "master.telemetry": "false",
        "master.volumeSizeLimitMB": 100,
        "volume.minFreeSpace": 0,
        "filer.localSocket": "filer.sock",
        "s3": "true",
        "s3.config": "users.json",
        "s3.localSocket": "s3.sock",
        "s3.port.iceberg": 0,
    }
    command = [weed, "server", *(f"-{name}={value}" for name, value in settings.items())]
    log = folder / "log"
    with log.open("w") as output:
        server = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + 300
        while not _is_listening(ports["s3.port"]):
            assert server.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield ports["s3.port"]
    finally:
        server.kill()
        server.wait()


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


@contextmanager
def cutting_relay(port, offset, resets):
    """Relays to `port`, but ends each download that reaches this offset of its file just there.

    Its `cuts` counts them. With `resets` the connection is reset, and otherwise closed in order.
    """

    class Relay(BaseHTTPRequestHandler):
        def do_GET(self):
            store = HTTPConnection(HOST, port)
            store.request(self.command, self.path, headers=dict(self.headers))
            reply = store.getresponse()
            body = reply.read()
            store.close()
            self.send_response_only(reply.status)
            for name, value in [*reply.getheaders(), ("Connection", "close")]:
                self.send_header(name, value)
            self.end_headers()
            start = int(self.headers.get("Range", "bytes=0-").removeprefix("bytes=").split("-")[0])
            is_cut = start <= offset < start + len(body)
            self.wfile.write(body[: offset - start] if is_cut else body)
            relay.cuts += is_cut
            if is_cut and resets:
                self.request.setsockopt(
                    socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0)
                )
                self.rfile.close()
                self.request.close()

        do_HEAD = do_GET

    with ThreadingHTTPServer((HOST, 0), Relay) as relay:
        relay.cuts = 0
        threading.Thread(target=relay.serve_forever).start()
        try:
            yield relay
        finally:
            relay.shutdown()
