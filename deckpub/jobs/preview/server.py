"""The preview over HTTP. No address names a file: pages carry their pictures, and the rest is a fixed list."""

import asyncio
import re
import socket
import threading
from collections.abc import AsyncIterator, Callable
from concurrent.futures import Future
from functools import partial
from pathlib import Path

import uvicorn
from starlette.applications import Starlette
from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response, StreamingResponse
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from deckpub.jobs.preview.pages import Page, Preview
from deckpub.jobs.preview.source import watch
from deckpub.publish.documents.preview import FILES

#: Any other name may be a web site's own, pointed at this computer so that the site can read the preview.
_OUR_HOST = re.compile(r"(?i)(127\.0\.0\.1|localhost)(:\d{1,5})?")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:; "
    "style-src 'self' 'unsafe-inline' data:; font-src 'self' data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
#: In seconds: how often a waiting request looks for news, or for Ctrl-C.
_TICK = 0.02


def run(path: Path, listener: socket.socket) -> None:
    """Serve until Ctrl-C."""
    preview, stop = Preview(path), threading.Event()
    watcher = threading.Thread(target=watch, args=(preview.files, preview.poll, stop), daemon=True)
    config = uvicorn.Config(
        _guarded(_app(preview, lambda: server.should_exit)),
        log_config=None,
        log_level="error",
        access_log=False,
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=2,
    )
    server: uvicorn.Server = uvicorn.Server(config)
    try:
        watcher.start()
        server.run([listener])
    finally:
        stop.set()
        preview.close()
        watcher.join(1)


def _guarded(pages: ASGIApp) -> ASGIApp:
    """Refuse other Host names and methods, and give every answer the same strict headers."""

    async def guard(scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        app = pages
        if not _OUR_HOST.fullmatch(Headers(scope=scope).get("host", "")):
            app = PlainTextResponse("The preview answers only to 127.0.0.1 and localhost.", 403)
        elif scope["method"] != "GET":
            app = PlainTextResponse("The preview answers only GET.", 405, {"Allow": "GET"})
        await app(scope, receive, with_headers)

    return guard


def _app(preview: Preview, stopping: Callable[[], bool]) -> Starlette:
    async def answer(make: Callable[..., Page], request: Request) -> Response:
        page = asyncio.wrap_future(_in_background(partial(make, **request.path_params)))
        while not page.done() and not stopping():
            await asyncio.wait([page], timeout=_TICK)
        if page.cancel():
            return PlainTextResponse("The preview has stopped.", 503)
        html, status = page.result()
        return HTMLResponse(html.encode(errors="replace"), status)

    async def events() -> AsyncIterator[str]:
        last_sent = ""
        while not stopping():
            if last_sent != preview.news:
                last_sent = preview.news
                yield f"retry: 1000\ndata: {last_sent}\n\n"
            await asyncio.sleep(_TICK)

    async def news(_: Request) -> Response:
        return StreamingResponse(events(), media_type="text/event-stream")

    async def file(request: Request) -> Response:
        path, media_type = FILES[request.scope["path"]]
        caching = {"Cache-Control": "max-age=3600"} if media_type.startswith("font") else {}
        return Response(path.read_bytes(), headers=caching, media_type=media_type)

    pages: dict[str, Callable[..., Page]] = {
        "/": preview.products,
        "/sheets/{name:path}.html": preview.sheet,
        "/working/{name}/{cell}": preview.working,
    }
    routes = [Route(address, partial(answer, make)) for address, make in pages.items()]
    app = Starlette(routes=[*routes, Route("/news", news), *(Route(address, file) for address in FILES)])
    app.router.redirect_slashes = False
    return app


def _in_background(make: Callable[[], Page]) -> Future[Page]:
    """Make a page on a thread that, unlike a pool's, is not waited for at Ctrl-C."""
    future = Future[Page]()

    def work() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(make())
            except Exception as error:
                future.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    return future
