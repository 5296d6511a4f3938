"""Decks that documents have something to say about, and ways to read what they say."""

import html
import re

from support import WIDE_RIB, run, write

#: Its right lip is over 0.7 of the flat that it stiffens.
INTERLOCKING = {
    **{"ribs": 6, "depth": 1.47, "pitch": 6, "top": 3.375, "bottom": 1.625, "radius": 0.1875},
    **{"left_lap": {"lip": 0.75}, "right_lap": {"lip": 0.85, "flange": 0.25, "hook": 0.4, "radius": 0.08}},
}
#: Its webs are at 42°.
SHALLOW = {"ribs": 8, "depth": 1.0, "pitch": 4, "top": 0.9, "bottom": 0.9, "radius": 0.1875}
ACOUSTIC = WIDE_RIB | {"perforation": {"where": "web", "diameter": 0.125, "spacing": 0.375, "band": 0.75}}
SLAB = {"depths": [3], "concrete": [{"density": 145, "fc": 3000}]}
REPORT = {"number": "D-1"}


def words(page):
    body = re.sub(r"(?s)<style.*?</style>|</?(sub|sup|a|b)\b[^>]*>", "", page)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


def built(folder, *products, page="catalog.html", **keys):
    assert run("build", write(folder, *products, **keys), "--out", folder / "out", "--format", "html") == 0
    return (folder / "out" / page).read_text("utf-8")


def checked(folder, capsys, *products, strict=False, **keys):
    code = run("check", write(folder, *products, **keys), *(["--strict"] if strict else []))
    return code, capsys.readouterr().err.splitlines()


def report(folder, *products, **keys):
    path = write(folder, *products, **{"report": REPORT, "edition": "IBC-2018"} | keys)
    assert run("build", path, "--out", folder / "out", "--format", "html") == 0
    page = re.sub(
        r"(?s)<style.*?</style>|</?(sub|sup|a|b)\b[^>]*>", "", (folder / "out/report.html").read_text("utf-8")
    )
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())
