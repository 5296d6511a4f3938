"""The preview's socket, which only this computer can reach. It is opened before the slow imports of the server."""

import errno
import socket

from deckpub.errors import refusal

LOOPBACK = "127.0.0.1"


def listen(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            fault = f"port {port} is in use, perhaps by another preview. Stop that"
        else:
            fault = f"port {port} cannot be opened ({error.strerror}). Choose another"
        raise refusal(f"{fault}, or give --port 0 for any free one", key="--port") from None
