"""`deckpub serve` as a process, over HTTP and in a browser."""

import re
import signal
import socket
import subprocess
import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader
from support import ROOT, WIDE_RIB, product, run, write

#: In milliseconds. Nothing is timed: this only ends a wait that is in vain.
PATIENCE = 90_000


@contextmanager
def serving(path):
    command = [sys.executable, "-m", "deckpub", "serve", path, "--port", "0", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, cwd=ROOT) as process:
        try:
            yield process, int(re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())[1])
        finally:
            process.kill()


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    path = write(tmp_path_factory.mktemp("served"))
    with serving(path) as (_, port):
        yield path.parent, port


def get(port, address, method="GET", **headers):
    with closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE / 1000)) as connection:
        connection.request(method, address, headers=headers)
        response = connection.getresponse()
        return response.status, response.headers, response.read()


@pytest.mark.slow
def test_it_serves_only_its_own_pages_to_its_own_name(served):
    _, port = served
    for address in ("/", "/sheets/B.html", "/preview.js", "/preview.css", "/fonts/SourceSans3.ttf"):
        status, headers, _ = get(port, address)
        assert status == 200
        assert "default-src 'none'" in headers["Content-Security-Policy"]
    for address in ("/catalog.toml", "/sheets/../catalog.toml", "/fonts/..%2fcatalog.toml", "/sheets/none.html"):
        assert get(port, address)[0] == 404
    assert get(port, "/", Host=f"localhost:{port}")[0] == 200
    for host in ("deck.example", f"localhost.deck.example:{port}", ""):
        assert get(port, "/", Host=host)[0] == 403
    assert get(port, "/", "POST")[0] == 405


def test_an_open_page_follows_saves_and_explains_values(served, page):
    folder, port = served
    page.goto(f"http://127.0.0.1:{port}/")
    page.locator("main a").click()
    expect(page.locator("#deckpub-findings")).to_contain_text("default: ", timeout=PATIENCE)
    value = page.locator("table", has_text="Inward uniform load").locator(".deckpub-value").first
    value.evaluate("value => value.scrollIntoView()")
    old, top, place = value.inner_text(), page.evaluate("scrollY"), value.bounding_box()["y"]
    assert top > 0

    write(folder, product(profile=WIDE_RIB | {"depth": 1.6}))
    expect(value.locator("del")).to_have_text(old, timeout=PATIENCE)
    assert page.evaluate("scrollY") == top
    assert value.bounding_box()["y"] == pytest.approx(place, abs=40)

    value.press("Enter")
    new = value.locator("ins").inner_text()
    expect(page.locator("#deckpub-steps")).to_contain_text(f"as printed: {new}", timeout=PATIENCE)
    page.keyboard.press("Escape")
    expect(page.locator("#deckpub-working")).to_be_hidden()

    write(folder, product(**{"<b>": 1}))
    expect(page.get_by_role("alert")).to_contain_text("<b>: unknown key", timeout=PATIENCE)
    expect(value.locator("del")).to_have_text(old)
    write(folder)
    expect(value.locator("ins")).to_have_text(old, timeout=PATIENCE)
    expect(page.get_by_role("alert")).to_be_empty()
    page.keyboard.press("Home")
    expect(page.locator(".masthead")).to_be_in_viewport(ratio=0.99, timeout=PATIENCE)

    page.evaluate("scrollTo(0, 1500); shiftBy(900); shiftedAt = scrollY")  # as many old values above would
    write(folder, product(id="C"))
    expect(page.get_by_text("has no product")).to_be_in_viewport(timeout=PATIENCE)
    write(folder)


#: The headings and cells of each page, and its running head and foot.
PAGES = """() => {
    const pages = [];
    for (const part of document.querySelectorAll(".deckpub-top, .deckpub-bottom, #deckpub-paper :is(h2, th, td)")) {
        if (part.matches(".deckpub-top")) pages.push("");
        pages[pages.length - 1] += " " + part.innerText;
    }
    return pages;
}"""


@pytest.mark.pdf
def test_a_sheet_has_the_pages_of_its_pdf(served, page, tmp_path):
    folder, port = served
    (folder / "house").mkdir()
    (folder / "house" / "custom.css").write_text("@page { size: A4 landscape; margin: 70pt }")
    deck = product(id="P", gages=[24, 22, 20, 18, 16], settings={"deflection_limits": [180, 240, 360]})
    path = write(folder, deck, methods=["ASD"], templates="house", layout={"tables": ["strengths", "inward_loads"]})
    assert run("build", path, "--out", tmp_path, "--format", "pdf") == 0
    printed = [own.extract_text() for own in PdfReader(tmp_path / "sheets" / "P.pdf").pages]
    page.goto(f"http://127.0.0.1:{port}/sheets/P.html", timeout=PATIENCE)
    page.evaluate("document.fonts.ready.then(layOut)")

    def outline(pages):
        """Which page has how many rows of loads, under what headings."""
        said = ("Draft for review", "Grade 50 · ASD", "L/360", "Sheet notes", "Basis")
        return [(re.findall(r"P-\d+", own), [own.count(words) for words in said]) for own in pages]

    assert outline(page.evaluate(PAGES)) == outline(printed)
    assert sum("L/360" in own for own in printed) > 1  # a table runs over
    paper = page.locator("#deckpub-paper").bounding_box()
    assert paper["height"] / len(printed) / paper["width"] == pytest.approx(210 / 297, rel=0.03)
    page.set_viewport_size({"width": 400, "height": 700})
    page.wait_for_function("() => document.documentElement.scrollWidth == 400")
    assert page.locator("#deckpub-panel").bounding_box()["y"] > 350
    write(folder)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Windows sends Ctrl-C to a whole console")
def test_it_starts_with_a_broken_catalog_and_stops_with_a_page_open(tmp_path):
    (path := tmp_path / "catalog.toml").write_text("format = ")
    with serving(path) as (process, port), closing(HTTPConnection("127.0.0.1", port)) as open_page:
        assert b"not valid TOML" in get(port, "/sheets/B.html")[2]
        write(tmp_path)
        assert b"Section properties" in get(port, "/sheets/B.html")[2]
        open_page.request("GET", "/news")
        assert open_page.getresponse().status == 200
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=PATIENCE / 1000)[1] == ""
        assert process.returncode == 0


def test_a_port_in_use_and_a_missing_catalog_are_errors(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert run("serve", write(tmp_path), "--port", port, "--no-open") == 2
    assert run("serve", tmp_path / "other.toml", "--port", 0, "--no-open") == 2
    said = capsys.readouterr().err
    assert f"port {port} is in use" in said
    assert "other.toml: there is no such file" in said
