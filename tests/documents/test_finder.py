"""The deck finder, in a real browser. Its answers are compared with a separate filter of results.csv."""

import math
import random
import shutil
from collections import Counter, defaultdict
from urllib.parse import urlencode, urlsplit

import pytest
from support import COMPOSITE, ROOT, grade, product, rows, run, write

FORM = {"ribs": 8, "depth": 0.98, "pitch": 4.0, "top": 1.25, "bottom": 1.25, "radius": 0.088}
NORMAL, LIGHT = {"density": 145, "fc": 3000}, {"density": 110, "fc": 4000}
MESH = {"depths": [3.5], "concrete": [NORMAL], "mesh": ["6x6-W2.9"], "spans": [3, 4, 6, 8]}
#: Tested from a span of 7 ft, so that its table begins with a dash.
BOND = {"k5": 1.2, "k6": 0.006, "shear_span": [21, 40]}
BONDED = {"depths": [5.5], "concrete": [NORMAL], "shear_bond": BOND, "bearings": False}
LEAST_TESTED = {"from-8": 7, "C76": 1.6}
TESTED = {"gage": "22", "method": "ASD", "source": "Tests", "case": "direction=inward;span=6", "uniform_load": 20}
TURNED = {"tables": ["inward_spans", "outward_spans"], "loads": [20, 35, 50, 100], "deflection_dash": True}
ROOFS = {"gages": [22, 18], "spans": [4, "6 ft 4 in", 8, 10]}
PRODUCTS = [
    product(id="plain", **ROOFS, grades=[grade(), grade(33, 45)], settings={"deflection_limits": [180, 360]}),
    product(id="capped", **ROOFS, settings={"rounding": "nearest"}, layout={"load_cap": 120, "deflection_dash": True}),
    product(id="paired", gages=[20], spans=[5, 7], layout={"paired_cells": True, "deflection_dash": True}),
    product(id="inward", gages=[24], spans=[5, 9], layout={"tables": ["inward_loads"]}),
    product(id="turned", gages=[22], settings={"span_rounding": "nearest"}, layout=TURNED),
    product(id="dipping", spans=[4, 6, 8], given=[TESTED]),
    product(id="bonded", uses=["composite"], profile=COMPOSITE, gages=[18], slab=BONDED | {"spans": [6, 8, 10]}),
    product(id="from-8", uses=["composite"], profile=COMPOSITE, gages=[18], slab=BONDED | {"spans": [8, 10]}),
    product(
        id="floor",
        uses=["composite"],
        profile=COMPOSITE,
        gages=[22, 18],
        layout="compact",
        slab={"depths": [3.5, 5.5], "concrete": [NORMAL, LIGHT], "K": 1.0, "studs": 1, "spans": [6, 8, 10, 12, 40]},
    ),
    product(id="form", uses=["form"], profile=FORM, gages=[26, 20], slab=MESH, layout={"load_cap": 300}),
    product(
        id="painted", uses=["form"], profile=FORM, gages=[22], slab=MESH | {"deduct_weight": False}, coating="painted"
    ),
    product(id="shorable", uses=["form"], profile=FORM, gages=[24], slab=MESH | {"deduct_weight": True}),
]
#: Fills in the form as a person would, and reads the list.
SEARCH = """searches => searches.map(search => {
    for (const [name, text] of Object.entries(search)) {
        const control = document.getElementById(name);
        control.value = text;
        control.dispatchEvent(new Event("input", {bubbles: true}));
    }
    document.querySelector("form button").click();
    if (document.querySelector("[aria-invalid=true]")) return document.querySelector("output").textContent;
    return [...document.querySelectorAll(".deck")].map(deck => [
        deck.dataset.product, deck.dataset.gage, deck.dataset.grade,
        parseInt(deck.querySelector(".margin dd").textContent),
    ]);
})"""
ROOF = {"use": "roof", "method": "ASD", "spans": "3", "limit": "none", "load": "30", "uplift": ""}


def published(path, folder):
    """The site is moved away from the rest of the output."""
    assert run("build", path, "--out", folder / "out", "--format", "site") == 0
    shutil.move(folder / "out" / "site", folder / "else where")
    return (folder / "else where" / "index.html").as_uri(), rows(folder / "out" / "results.csv")


@pytest.fixture(scope="module")
def us(tmp_path_factory):
    folder = tmp_path_factory.mktemp("us")
    return published(write(folder, *PRODUCTS, edition="IBC-2018"), folder)


@pytest.fixture(scope="module")
def si(tmp_path_factory):
    return published(ROOT / "catalogs" / "canada" / "catalog.toml", tmp_path_factory.mktemp("si"))


class Filter:
    """`products` are a catalog's own keys. `places` are the decimals of roof loads and of slab loads."""

    def __init__(self, table, products, places, per_span):
        self.products, self.places, self.per_span = {p["id"]: p for p in products}, places, per_span
        self.rows = defaultdict(list)
        for row in table:
            case = dict(pair.split("=") for pair in row["case"].split(";") if pair)
            self.rows[row["product"], row["gage"], row["grade"], row["quantity"]].append(row | case)

    def own(self, deck, quantity, search, **keys):
        keys["method"] = search["method"]
        return [row for row in self.rows[(*deck, quantity)] if all(row[key] == keys[key] for key in keys)]

    def at_span(self, found, search):
        span = float(search["span"])
        if found and "pressure" in found[0]:
            reaching = [row for row in found if math.floor(float(row["value"])) / self.per_span >= span]
            return max((float(row["pressure"]) for row in reaching), default=0)
        loads = {float(row["span"]): float(row["value"] or 0) for row in found}
        longer = min((own for own in loads if own >= span), default=None)
        shorter = max((own for own in loads if own <= span), default=longer)
        if found and found[0]["quantity"] == "superimposed_load" and span < LEAST_TESTED.get(found[0]["product"], 0):
            return 0
        return min(loads[longer], loads[shorter]) if longer else 0

    def ratios(self, deck, search, quantities, load, service, **keys):
        layout = self.products[deck[0]].get("layout")
        layout = layout if isinstance(layout, dict) else {}

        def as_printed(value):
            if value <= 0:
                return 0
            value = min(value, layout.get("load_cap", math.inf))
            scale = 10 ** max(self.places[search["use"] != "roof"], 1 - math.floor(math.log10(value)))
            return math.floor(value * scale + 1e-7) / scale

        if layout == TURNED:
            quantities = "strength_span", "deflection_span"
        elif keys.get("direction") == "outward" and "tables" in layout:
            return [0]
        strength = self.at_span(self.own(deck, quantities[0], search, **keys), search)
        ratios = [as_printed(strength) / float(load)]
        if search.get("limit", "none") != "none":
            found = self.own(deck, quantities[1], search, **keys)
            limit = min((int(r["limit"]) for r in found if int(r["limit"]) >= int(search["limit"])), default=0)
            value = self.at_span([row for row in found if int(row["limit"]) == limit], search)
            ratios.append(
                as_printed(min(value, strength) if layout.get("deflection_dash") else value) / float(service or load)
            )
        return ratios

    def margin(self, deck, s):
        if s["use"] == "roof":
            names, count = ("uniform_load", "deflection_load"), s["spans"]
            ratios = self.ratios(deck, s, names, s["load"], s["service"], direction="inward", spans=count)
            if s["uplift"]:
                ratios += self.ratios(
                    deck, s, names, s["uplift"], s["uplift_service"], direction="outward", spans=count
                )
            return min(ratios)
        slab = dict(zip(("concrete", "fc"), s["concrete"].split("/"), strict=True)) | {"slab": s["slab"]}
        longest = [float(row["value"] or 0) for row in self.own(deck, "unshored_span", s, spans=s["spans"], **slab)]
        unshored = math.floor(sum(longest)) / self.per_span / float(s["span"])
        ratios = [unshored] if s["shoring"] == "no" else []
        if s["use"] == "composite":
            ratios += self.ratios(
                deck, s, ("superimposed_load", "superimposed_deflection_load"), s["load"], s["service"], **slab
            )
        elif s["mesh"] != "none":
            ratios += self.ratios(
                deck, s, ("reinforced_load",), s["load"], "", spans=s["spans"], mesh=s["mesh"], **slab
            )
            if deck[0] != "shorable":  # the others' tables leave the weight to the deck
                ratios.append(0 if deck[0] == "painted" else unshored)
        return min(ratios)

    def __call__(self, search):
        weights = {key[:3]: float(found[0]["value"]) for key, found in self.rows.items() if key[3] == "weight"}
        decks = [deck for deck in sorted(weights, key=weights.get) if search["use"] in self.products[deck[0]]["uses"]]
        margins = {deck: self.margin(deck, search) for deck in decks}
        return [[*deck, pytest.approx(100 * (m - 1) - 0.5, abs=0.51)] for deck, m in margins.items() if m >= 1]


def seeded(count, uses, methods, spans, slabs, concretes, scale):
    pick = random.Random(17)
    for _ in range(count):
        use, method = pick.choice(uses), pick.choice(methods)
        span = pick.choice([*spans, *(round(pick.uniform(0.6 * spans[0], 1.1 * spans[-1]), 2) for _ in spans)])
        search = {"use": use, "method": method, "span": span, "spans": pick.randint(1, 3)}
        load, uplift = pick.randint(10, pick.choice([60, 160, 400])), pick.choice([0, pick.randint(10, 120)])
        if use != "roof":
            search |= {"slab": pick.choice(slabs[use]), "concrete": pick.choice(concretes[use])}
            search["shoring"] = pick.choice(["yes", "no"])
        if use == "form":
            search["mesh"] = pick.choice(["6x6-W2.9", "6x6-W2.9" if search["shoring"] == "yes" else "none"])
        else:
            search["limit"] = pick.choice(["none", 120, 180, 240, 240, 360, 360, 480])
            search["service"] = "" if method == "ASD" and pick.random() < 0.5 else pick.randint(5, load) / scale
        if use == "roof":
            search["uplift"] = uplift / scale if uplift else ""
            search["uplift_service"] = pick.randint(5, 100) / scale if uplift else ""
        yield {name: str(value) for name, value in (search | {"load": load / scale}).items()}


def agree(page, address, searches, expected):
    """Returns how often each product was offered, and under None how often none was."""
    page.goto(address)
    offered = Counter()
    for search, found in zip(searches, page.evaluate(SEARCH, searches), strict=True):
        assert found == expected(search), search
        offered.update({deck[0] for deck in found} or {None})
    return offered


def test_seeded_searches_agree_with_results_csv(page, us):
    slabs = {"composite": [3.5, 5.5], "form": [3.5]}
    concretes = {"composite": ["145/3000", "110/4000"], "form": ["145/3000"]}
    uses = ["roof", "roof", "composite", "form"]
    searches = list(seeded(300, uses, ["ASD", "LRFD"], [4, 5, 6, 8, 10, 12], slabs, concretes, 1))
    offered = agree(page, us[0], searches, Filter(us[1], PRODUCTS, (0, 0), 12))
    assert all(offered[name] >= 3 for name in (None, *(p["id"] for p in PRODUCTS))), offered
    assert any(row["status"] == "out-of-range" for row in us[1] if row["quantity"] == "superimposed_load")


def test_and_in_si_and_lsd(page, si):
    slabs, concretes = {"composite": [140, 150, 165]}, {"composite": ["2400/25"]}
    searches = list(seeded(80, ["roof", "composite"], ["LSD"], [1.2, 1.8, 2.4, 3.0, 3.9], slabs, concretes, 20))
    products = [{"id": "R38", "uses": ["roof"]}, {"id": "C76", "uses": ["composite"]}]
    offered = agree(page, si[0], searches, Filter(si[1], products, (2, 1), 1000))
    assert all(offered[name] >= 5 for name in (None, "R38", "C76")), offered


def test_a_load_passes_at_the_printed_value_and_never_above_the_true_one(page, us):
    page.goto(us[0])
    cells = [r for r in us[1] if (r["product"], r["quantity"], r["method"]) == ("capped", "uniform_load", "ASD")]
    row = next(r for r in cells if "inward" in r["case"] and float(r["value"]) < 119 and float(r["value"]) % 1 > 0.5)
    case, most = dict(pair.split("=") for pair in row["case"].split(";")), math.floor(float(row["value"]))
    searches = [ROOF | {"span": case["span"], "spans": case["spans"], "load": str(load)} for load in (most, most + 0.1)]
    deck = ["capped", row["gage"], "50"]
    assert [deck in [d[:3] for d in found] for found in page.evaluate(SEARCH, searches)] == [True, False]


def card(page, address, name, **search):
    page.goto(f"{address}?{urlencode(search)}")
    return page.locator(f".deck[data-product={name}]").first


def test_the_longer_span_does_not_hide_a_dash_or_a_lower_value_at_the_shorter(page, us):
    floor = {"use": "composite", "slab": 5.5, "concrete": "145/3000", "shoring": "yes", "load": 30}
    assert card(page, us[0], "bonded", span=8, **floor).count()
    assert not card(page, us[0], "bonded", span=6.5, **floor).count()
    assert "no published value for this case: bonded" in page.inner_text(".passed-over")
    assert not card(page, us[0], "dipping", span=6.1, load=21).count()
    assert "lower value at 6′-0″" in card(page, us[0], "dipping", span=6.1, load=20).inner_text()


def test_a_load_from_a_tested_range_of_spans_is_not_taken_below_it(page, us):
    floor = {"use": "composite", "slab": 5.5, "concrete": "145/3000", "shoring": "yes", "load": 30}
    assert card(page, us[0], "from-8", span=7, **floor).count()
    assert not card(page, us[0], "from-8", span=6.9, **floor).count()
    assert card(page, us[0], "floor", span=5, **floor).count()


def test_a_table_of_greatest_spans_is_read_where_there_is_no_other(page, us):
    deck = card(page, us[0], "turned", span=5, load=30)
    assert "table of greatest spans" in deck.inner_text()
    deck.get_by_role("link", name="See the table").click()
    assert "Greatest span" in page.inner_text(":target caption")


def test_what_must_be_built_for_a_value_to_hold_is_in_plain_sight(page, us):
    floor = {"use": "composite", "span": 8, "slab": 5.5, "concrete": "145/3000", "shoring": "yes", "load": 30}
    deck = card(page, us[0], "bonded", **floor)
    assert "Web crippling under wet concrete is not checked" in deck.inner_text()
    assert "counts studs of 3/4 in along each support, 1 in each ft" in page.inner_text(".deck[data-product=floor]")
    deck.get_by_role("link", name="Needs no shoring").click()
    assert "Unshored spans" in page.inner_text(":target caption")
    card(page, us[0], "form", use="form", span=3, load=30)
    said = page.inner_text("#results")
    assert "This mesh is less than the least area" in said and "centered" in said


def test_a_draft_says_so_wherever_a_link_lands(page, us):
    page.set_viewport_size({"width": 360, "height": 700})
    card(page, us[0], "plain", span=6, load=30).get_by_role("link", name="See the table").click()
    page.wait_for_url("**#table-*")
    banner, caption = (page.locator(name).bounding_box() for name in (".banner", ":target caption"))
    assert banner["y"] == 0 and banner["height"] <= caption["y"] < 200


def test_on_a_host_values_are_never_an_older_catalogs_nor_missing_in_silence(page, tmp_path):
    asked = []

    def host(route):
        asked.append(route.request.url)
        file = site / urlsplit(route.request.url).path.removeprefix("/decks/2027/")
        route.fulfill(path=file) if file.is_file() else route.fulfill(status=404)

    page.route("**/*", host)
    for gage in (18, 22):
        path = write(tmp_path, product(gages=[gage]), product(id="C"), product(id="F", uses=["form"]), methods=["ASD"])
        published(path, tmp_path / str(gage))
        site = tmp_path / str(gage) / "else where"
        (site / "values" / "C.js").unlink()
        assert f"gage {gage}" in card(page, "http://localhost/decks/2027/index.html", "B", span=6, load=9).inner_text()
        assert "values of C did not load" in page.inner_text("#results")
    scripts = [url for url in asked if ".js" in url]
    assert len(set(scripts)) == len(scripts) > 0  # so no browser can answer from its cache
    page.select_option("#use", "form")
    page.click("form button")
    assert "no tables of slabs" in page.inner_text("#use-error") and page.locator("#slab").is_hidden()


def test_spans_as_people_type_them(page, us, si):
    page.goto(us[0])
    good = {
        6.5: [
            "6.5",
            "6'6\"",
            "6'-6\"",
            "6′-6″",
            "6’ 6”",
            "6-6",
            "6 ft 6 in",
            "78 in",
            '78"',
            "6 1/2",
            "6½ FT",
            "6' - 6''",
        ],
        6.54167: ["6'-6 1/2\"", "6'-6½\"", "6' 6-1/2\"", "6 ft 6.5"],
        6.04167: ["6'-1/2\""],
        10: [" 10 ", "10'", "10'-0\"", "3048 mm", "3.048m"],
    }
    read = "texts => texts.map(text => Measures.span(text) || null)"
    for feet, texts in good.items():
        assert page.evaluate(read, texts) == [feet] * len(texts)
    bad = ["", "six", "-6", "6'13\"", "6,5", "1e1", "6/0", "61/2", "0x6", "6.5.1", "6.5'6\"", "Infinity"]
    assert page.evaluate(read, bad) == [None] * len(bad)
    page.goto(si[0])
    texts = ["2.4", "2,4", "2400 mm", "240cm", "10 ft", "2,400", "2 4"]
    assert page.evaluate(read, texts) == [2.4, 2.4, 2.4, 2.4, 3.048, None, None]


def test_bad_input_is_explained(page, us):
    page.goto(us[0])
    base = ROOF | {"span": "6", "limit": "240", "service": "", "uplift_service": ""}
    cases = {
        "in feet and inches": base | {"span": "0"},
        "read as feet": base | {"span": "720"},
        "greater than zero, in psf": base | {"load": "3 kPa"},
        "as a positive number": base | {"uplift": "-30"},
        "its own, unfactored load": base | {"method": "LRFD"},
        "not exchanged": base | {"service": "31"},
        "Net service uplift, psf: Enter": base | {"uplift_service": "20"},
        "nothing to check": {"use": "form", "mesh": "none", "shoring": "yes"},
    }
    for message, found in zip(cases, page.evaluate(SEARCH, list(cases.values())), strict=True):
        assert message in found
    page.goto(us[0] + "?use=composite&span=8&load=50&slab=<img src=x>")
    assert "“<img src=x>”" in page.inner_text("#slab-error") and not page.locator(".deck, main img").count()


def test_from_the_keyboard_to_the_table_and_back_with_no_network(page, us):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.on("requestfailed", lambda request: asked.append("failed"))
    page.goto(us[0])
    page.get_by_label("Use", exact=True).focus()
    for keys in ("", "L", "6'-3\"", "2", "90", "40", "L/1", "35", "20"):
        page.keyboard.type(keys)
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert page.get_by_label("Factored inward load, psf").input_value() == "90"
    assert "lightest first" in page.get_by_role("status").inner_text()
    first, address = page.inner_text("#results"), page.url
    for said in ("longer span of 6′-4″ is used", "the stricter L/240 is used", "not for a membrane fastened in rows"):
        assert said in first

    page.fill("#span", "11")
    assert not page.locator(".deck").count()
    page.keyboard.press("Enter")
    assert "No deck" in page.inner_text("#summary") and "end before this span" in page.inner_text("#results")
    page.go_back()
    assert (page.inner_text("#results"), page.input_value("#span")) == (first, "6'-3\"")

    deck = page.locator(".deck[data-product=plain]").first
    deck.locator("summary").press("Enter")
    available = deck.locator("tbody tr").nth(2).locator("td").nth(1).inner_text().split()[0]
    name = f"Grade {deck.get_attribute('data-grade')} · LRFD"
    deck.get_by_role("link", name="Uplift:").press("Enter")
    page.wait_for_url("**/plain.html#table-*")
    caption = page.inner_text(":target caption")
    assert "outward" in caption.lower() and name in caption
    assert available in page.locator(":target td").all_inner_texts()
    page.go_back()
    assert page.inner_text("#results") == first
    page.goto("about:blank")
    page.goto(address)
    assert page.inner_text("#results") == first
    assert all(url.startswith((us[0].removesuffix("index.html"), "data:")) for url in asked)


def test_on_a_phone_only_tables_scroll_sideways(page, us):
    page.set_viewport_size({"width": 360, "height": 700})
    folder = us[0].removesuffix("index.html")
    for name in ("index.html?use=composite&span=7&load=50&slab=5.5&shoring=yes", "notes.html", "products/floor.html"):
        page.goto(folder + name)
        page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")
        assert page.locator("table").count() and page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.evaluate("[...document.querySelectorAll('.table .scrolls')].some(e => e.scrollWidth > e.clientWidth)")


def test_users_text_stays_text(page, tmp_path):
    text = "</script><u>\"'&amp;$&" + "W" * 40
    deck = product(id="<u>#%41", name=text, description=text, notes=[text + "\u2028!"], gages={"<u>": 0.03})
    wording = {"site.results.margin": text, "site.form.roof": text, "notes.spans.equal": text}
    path = write(tmp_path, deck, title=text, notes=[text], publisher={"name": text}, wording=wording, methods=["ASD"])
    address, _ = published(path, tmp_path)
    assert all(file.read_bytes().isascii() and b"</" not in file.read_bytes() for file in tmp_path.rglob("values/*.js"))
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(address + "?span=6&load=10")
    assert page.inner_text(".deck h4") == "<u>#%41, gage <u>, grade 50"
    assert page.inner_text(".deck-name p") == page.inner_text(".margin dt") == text
    for _ in range(2):
        assert not page.locator("u").count() and page.evaluate("document.documentElement.scrollWidth") == 360
        if page.locator(".deck").count():
            page.click(".deck-name a")
            page.wait_for_url("**#table-*")
    assert text in page.inner_text("h1")
