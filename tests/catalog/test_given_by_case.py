"""Values given for single cells of the tables, and what follows from them."""

import pytest
from pytest import approx
from sample_floors import ASD, LRFD, PLAIN, floor
from support import PINS, computed, grade, product, refused, write

from deckpub import DeckpubError, load_catalog
from deckpub.cli import main
from deckpub.engines.evaluate import evaluate_catalog

END = {"load": "one-flange", "at": "end", "fastened": "yes"}
INTERIOR = "load=one-flange;at=interior;fastened=yes;bearing=3"
SYSTEM = "system=d;pattern=36/4;sidelaps=2;span=6"


def row(case, gage=18, **values):
    return {"gage": gage, "method": "ASD", "source": "Tests of 2020", "case": case, **values}


def roof(*given, **keys):
    return product(**{"gages": [18], "given": list(given), **keys})


def findings(folder, *products, strict=True):
    own = evaluate_catalog(load_catalog(write(folder, *products))).products[0]
    return "\n".join(finding.message for finding in own.findings if finding.strict == strict)


@pytest.mark.parametrize(
    "case",
    ["slab=6.5;concrete=145", " Slab = 6-1/2 in ; CONCRETE=145.0 pcf;", "slab=165.1 mm, f'c=3 ksi", {"slab": 6.5}],
)
def test_a_slab_moment_drives_its_loads_in_its_own_method(tmp_path, case):
    found = computed(tmp_path, floor(given=[row(case, slab_Ma=4000)]))
    Ma, load = found.one("slab_Ma", **ASD), found.one("superimposed_load", **ASD)
    assert (Ma.value, Ma.status) == (approx(4000), "given")
    assert load.value == approx(8 * 4000 / 10**2 - found("slab_weight"))
    assert "Rests on given slab_Ma ASD" in load.note and load.status != "given"
    assert "given" not in found.one("superimposed_load", **LRFD).note


def test_given_values_stand_outside_the_standard(tmp_path):
    given = [row("slab=4.5", slab_Ma=3000, slab_Va=1000)]
    found = computed(tmp_path, floor(depth=4.5, K=None, given=given))
    assert found("slab_Ma", **LRFD) is None
    assert found("superimposed_load", **ASD) == approx(2 * 1000 / 10 - found("slab_weight"))


def test_studs_follow_a_given_anchored_moment(tmp_path):
    plain = computed(tmp_path, floor())("slab_Ma", **ASD)
    found = computed(tmp_path, floor(studs=0.5, given=[row("slab=6.5", slab_Mu=plain + 1000, studs_needed=2)]))
    assert found("slab_Ma", **ASD) == approx(plain + 250)
    lower = computed(tmp_path, floor(studs=0.5, given=[row("slab=6.5", slab_Mu=3000)])).one("slab_Ma", **ASD)
    assert lower.value == approx(3000) and lower.status != "given"


def test_a_given_k_is_used_and_held_like_any_other(tmp_path):
    found = computed(tmp_path, floor(K=None, given=[row("slab=6.5", slab_K=0.8)]))
    assert found.one("slab_K").status == "given"
    assert found("slab_Ma", **ASD) == approx(computed(tmp_path, floor(K=0.8))("slab_Ma", **ASD))
    high = floor(given=[row("slab=6.5", slab_K=2.9)])
    assert computed(tmp_path, high)("slab_K") < 2 and "plastic" in findings(tmp_path, high)


def test_a_given_inertia_drives_deflection(tmp_path):
    found = computed(tmp_path, floor(settings={"slab_inertia": "cracked"}, given=[row("slab=6.5", slab_Icr=10)]))
    assert found.one("slab_Id").status != "given"
    assert found("superimposed_deflection_load", **ASD) == approx(384 * 29.5e6 * 10 / 5 / 360 / 120**3 * 12)


def test_a_reaction_holds_at_its_own_bearing_only(tmp_path):
    def loads(end):
        given = row("load=One flange;at=end;fastened=yes;bearing=2", reaction=150)
        return computed(
            tmp_path, roof(given, bearings=[2, 3], settings={"crippling_in_loads": {"end": end, "interior": 3}})
        )

    one = {"direction": "inward", "spans": 1, **ASD}
    assert loads(2)("uniform_load", **one) == approx(150 / 3)
    assert loads(3)("uniform_load", **one) > 100
    assert [(r.method, r.case.bearing) for r in loads(2) if r.status == "given"] == [("ASD", 2)]


def test_bending_with_crippling_follows_a_lower_reaction_but_not_a_higher_one(tmp_path):
    def load(*given):
        wide = PLAIN | {"pitch": 24, "top": 11, "bottom": 11}
        settings = {"crippling_in_loads": {"end": 3, "interior": 3}}
        found = computed(tmp_path, roof(*given, profile=wide, bearings=[3], spans=[5], settings=settings))
        Ra = found("reaction", **END | {"at": "interior"}, **ASD)
        return found.one("uniform_load", direction="inward", spans=2, **ASD), Ra

    own, Ra = load()
    assert own.governs == "bending and web crippling"
    assert load(row(INTERIOR, reaction=1.1 * Ra))[0].value == approx(own.value)
    lower = load(row(INTERIOR, reaction=0.9 * Ra))[0]
    assert 0.9 * own.value < lower.value < 0.99 * own.value and "given reaction" in lower.note


@pytest.mark.slow
def test_diff_names_a_reaction_that_no_longer_governs(tmp_path, capsys):
    short = {"gage": 22, "depth": 7.5, "bearings": {"end": 0.75, "interior": 1}}
    given = [row("load=one-flange;fastened=yes;at=end;bearing=0.75", 22, reaction=3000)]
    old, new = write(tmp_path / "a", floor(**short)), write(tmp_path / "b", floor(**short, given=given))
    span = computed(tmp_path, floor(**short, given=given)).one("unshored_span", spans=1, **ASD)
    assert "crippling" not in span.governs and "given reaction" in span.note
    main(["diff", str(old), str(new)])
    assert "given reaction ASD of gage 22" in capsys.readouterr().out


@pytest.mark.slow
def test_a_diaphragm_shear_is_held_to_buckling_and_to_uplift(tmp_path):
    def shear(value, **system):
        deck = roof(row(SYSTEM + ";load=wind", diaphragm_shear=value), diaphragm=[PINS | system])
        return computed(tmp_path, deck).one("diaphragm_shear", load="wind", **ASD), findings(tmp_path, deck)

    assert shear(900)[0].status == "given" and not shear(900)[1]
    held, why = shear(90000)
    assert held.value < 9000 and "buckling" in held.governs and "held to the buckling" in why
    lifted = computed(tmp_path, roof(diaphragm=[PINS | {"uplift": 20}]))("diaphragm_shear", load="wind", **ASD)
    held, why = shear(2000, uplift=20)
    assert held.value == lifted and "uplift" in why


def test_chord_spacing_follows_the_greatest_shear(tmp_path):
    system = PINS | {
        "loads": ["wind", "seismic"],
        "fill": {"kind": "structural", "fc": 3000, "density": 145, "cover": 2.5},
    }
    own = computed(tmp_path, roof(diaphragm=[system]))
    Sa = own("diaphragm_shear", load="seismic", **ASD)
    found = computed(tmp_path, roof(row(SYSTEM + ";load=seismic", diaphragm_shear=1.1 * Sa), diaphragm=[system]))
    assert found("chord_spacing", **ASD) == approx(own("chord_spacing", **ASD) / 1.1)
    assert found("chord_spacing", **LRFD) == own("chord_spacing", **LRFD)


def test_connections_drive_their_diaphragm(tmp_path):
    own = computed(tmp_path, roof(diaphragm=[PINS]))
    names = ("X-HSN 24", "screw-10")
    given = [
        row(f"fastener={name}", fastener_Pnv=0.9 * own("fastener_Pnv", fastener=name), fastener_Sf=0.02)
        for name in names
    ]
    found = computed(tmp_path, roof(*given, diaphragm=[PINS]))
    assert found("diaphragm_shear", load="wind", **ASD) == approx(0.9 * own("diaphragm_shear", load="wind", **ASD))
    assert found("fastener_Pav", fastener="screw-10", **ASD) == approx(
        0.9 * own("fastener_Pav", fastener="screw-10", **ASD)
    )
    assert found("diaphragm_stiffness") < own("diaphragm_stiffness")


def test_the_more_specific_row_wins_and_a_tie_is_an_error(tmp_path):
    general, special = row("concrete=145", slab_Va=3000), row("concrete=145;slab=7", slab_Va=3500)
    found = computed(tmp_path, floor(depths=[6, 7], given=[special, general]))
    assert [found("slab_Va", slab=h, **ASD) for h in (6, 7)] == approx([3000, 3500])
    with pytest.raises(DeckpubError, match="neither is the more specific"):
        computed(tmp_path, floor(depths=[6, 7], given=[general, row("slab=7", slab_Va=3500)]))


def test_rows_that_fit_nothing_or_unlike_results_are_findings(tmp_path):
    assert "slab=6.5;concrete=145;fc=3000" in findings(tmp_path, floor(given=[row("slab=5", slab_Ma=4000)]))
    assert "`studs`" in findings(tmp_path, floor(given=[row("slab=6.5", slab_Mu=4000)]))
    assert "methods are" in findings(tmp_path, floor(given=[row("slab=6.5", slab_Ma=4000, method="LSD")]))
    broad = roof(row("load=one-flange;at=end;bearing=2", reaction=500), bearings=[2], grades=[grade(), grade(33, 45)])
    warnings = findings(tmp_path, broad, strict=False)
    assert "differ in grade and fastened" in warnings and "far from the computed" in warnings


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ([row("slabb=5", slab_Ma=1)], "The keys are: load, at"),
        ([row("span=5", slab_Ma=1)], "Its keys are: slab, concrete, fc"),
        ([row("slab", slab_Ma=1)], "not key=value"),
        ([row("slab=deep", slab_Ma=1)], "slab of the case"),
        ([row(None, slab_Ma=1)], "needs a `case`"),
        ([row("at=end", reaction=1)], "needs its bearing"),
        ([row("slab=5", slab_Ma=1, method=None)], "needs a method"),
        ([row("slab=5", Vn=1)], "has no case"),
        ([row("slab=5", slab_Ma=1), row("slab=5.0 in", slab_Ma=2)], "given twice"),
    ],
)
def test_bad_cases_are_refused(tmp_path, given, words):
    assert words in refused(write(tmp_path, floor(given=given)))


@pytest.mark.parametrize(
    "text",
    [
        "gage,method,case,slab_Ma\n18,ASD,slab=6.5;concrete=145,4000\n",
        "Gage,Slab depth (mm),Concrete (pcf),slab_Ma ASD (kip-ft/ft),Vn\n18,165.1,145,4,9000\n",
        "gage,method,quantity,case,value\n18,ASD,slab_Ma,slab=6.5,4000\n18,,Vn,,9000\n",
        "gage,method,quantity,slab,fastened,bearing,value\n18,ASD,slab_Ma,6.5,,,4000\n18,ASD,reaction,,TRUE,2,900\n",
    ],
)
def test_files_give_values_by_case(tmp_path, text):
    (tmp_path / "tests.csv").write_text(text)
    assert computed(tmp_path, floor(given="tests.csv"))("slab_Ma", **ASD) == approx(4000)


def test_a_low_reaction_casts_doubt_on_shorter_bearings(tmp_path):
    given = row("load=one-flange;at=end;fastened=yes;bearing=2", reaction=300)
    assert "shorter bearing" in findings(tmp_path, roof(given, bearings=[1.5, 2]), strict=False)
    assert "shorter bearing" not in findings(tmp_path, roof(given, bearings=[2, 3]), strict=False)


@pytest.mark.slow
def test_the_sheet_and_the_report_name_the_source(tmp_path):
    deck = floor(given=[row("slab=6.5", slab_Ma=4000)])
    path = write(tmp_path, deck, report={"number": "R-1"}, edition="IBC-2018", methods=["ASD"])
    assert main(["build", str(path), "--out", str(tmp_path / "out"), "--format", "html", "--jobs", "1"]) == 0
    for name in ("sheets/B.html", "report.html"):
        page = (tmp_path / "out" / name).read_text(encoding="utf-8")
        assert "4000†" in page and "Tests of 2020" in page


def test_a_low_reaction_casts_doubt_on_a_shorter_bearing_that_only_spans_use(tmp_path):
    deck = floor(given=[row("load=one-flange;at=end;fastened=yes;bearing=2", reaction=300)]) | {"bearings": [2, 4]}
    assert "shorter bearing" in findings(tmp_path, deck, strict=False)


def test_a_moment_given_above_the_given_anchored_one_is_a_finding(tmp_path):
    assert "above the given slab_Mu" in findings(
        tmp_path, floor(studs=1, given=[row("slab=6.5", slab_Ma=6000, slab_Mu=5000)])
    )
    assert not findings(tmp_path, floor(studs=1, given=[row("slab=6.5", slab_Ma=6000, slab_Mu=7000)]))
