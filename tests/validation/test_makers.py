"""Manufacturers' tables: Vulcraft's 2020 and 2021 sheets, and a PBR roof panel's load table of 2004."""

import pytest
from support import DATA, VALIDATION, cached_results, computed, grade, product, rows

#: Spans are printed to the inch and loads truncated to the psf. The rest allows for shapes that are not published.
TOLERANCES = {
    "reaction": {"rel": 0.015},
    "unshored_span": {"abs": 1},
    "superimposed_load": {"rel": 0.01, "abs": 1},
    "superimposed_deflection_load": {"rel": 0.01, "abs": 1},
    "fibre_dose": {"abs": 1e-9},
}


@pytest.mark.slow
@pytest.mark.parametrize("row", rows(DATA / "vulcraft.csv"), ids=lambda row: " ".join(list(row.values())[:5]))
def test_vulcraft(row):
    keys = {key: row[key] for key in ("product", "gage", "method", "case")}
    ours = cached_results(VALIDATION / "vulcraft.toml")(row["quantity"], **keys)
    assert ours == pytest.approx(float(row["value"]), **TOLERANCES.get(row["quantity"], {"rel": 0.01}))


#: The change to an inferred dimension that each kind of miss is put down to.
CAUSES = {
    "rib widths": {"top = 3.5 ": "top = 3.375 ", "bottom = 1.75": "bottom = 1.625"},
    "side lap": {"ribs = 6": "ribs = 6\nright_lap = { lip = 0.6 }"},
    "depth": {"depth = 2 ": "depth = 2.1 "},
}


@pytest.mark.slow
@pytest.mark.parametrize("cause", ["", *CAUSES])
def test_vulcraft_from_geometry_is_within_3_percent_or_misses_for_the_stated_cause(tmp_path, cause):
    path = VALIDATION / "vulcraft-geometry.toml"
    text = path.read_text(encoding="utf-8")
    assert "given =" not in text
    for old, new in CAUSES.get(cause, {}).items():
        text = text.replace(old, new)
    (tmp_path / "changed.toml").write_text(text, encoding="utf-8")
    found = cached_results(tmp_path / "changed.toml" if cause else path)
    sample = [row for row in rows(DATA / "vulcraft-geometry.csv") if row["miss"] == cause]
    assert sample
    for row in sample:
        keys = {key: row[key] for key in ("product", "gage", "method", "case")}
        assert found(row["quantity"], **keys) == pytest.approx(float(row["value"]), rel=0.03), row


@pytest.mark.parametrize(
    ("spans", "inward", "outward"),
    [
        (1, (102.7, 22.2, 5.4), (155.0, 55.8, 21.8)),
        (2, (116.3, 41.9, 12.0), (137.6, 49.5, 19.3)),
        (3, (145.4, 38.6, 9.4), (172.0, 61.9, 24.2)),
        (4, (135.7, 41.0, 10.0), (160.6, 57.8, 22.6)),
    ],
)
def test_the_roof_panels_uniform_loads(tmp_path, spans, inward, outward):
    # Its table makes no check of shear, so shear is put out of reach. It raises wind loads by a third, as was then
    # allowed.
    given = {"gage": 26, "Id+": 0.0423, "Id-": 0.039, "Ma+": "1.3928 kip-in/ft", "Ma-": "1.5698 kip-in/ft", "Va": 1e6}
    panel = product(
        gages=[26], grades=[grade(80, 82)], spans=[3, 5, 8], given=[given], settings={"span_counts": [spans]}
    )
    found = computed(tmp_path, panel, methods=["ASD"])
    for span, lesser, wind in zip((3, 5, 8), inward, outward, strict=True):
        loads = [found(quantity, direction="inward", span=span) for quantity in ("uniform_load", "deflection_load")]
        # Printed to 0.1 psf, from inertias of three figures.
        assert min(loads) == pytest.approx(lesser, abs=0.06, rel=0.003)
        assert found("uniform_load", direction="outward", span=span) * 4 / 3 == pytest.approx(wind, abs=0.06, rel=0.003)
