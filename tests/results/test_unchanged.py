"""What a diff knows to be the same, and what it only assumes."""

import json
import shutil
from dataclasses import replace

import pytest
from sample_floors import floor
from sample_reviews import enter, review_all, reviewed
from support import PINS, ROOT, product, rows, run, write

from deckpub import load_catalog
from deckpub.catalog.load import under_edition
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results.diff.compare import compare
from deckpub.results.diff.unchanged import classify_unchanged
from deckpub.results.files import read_results
from deckpub.working.basis import Cites


def under(path, edition):
    return evaluate_catalog(under_edition(load_catalog(path), edition))


def between(path, old, new, *filters):
    return classify_unchanged(compare(under(path, old), under(path, new), *filters))


def known_as(results, evidence, but=""):
    facts = {k: f if str(k) == but else f._replace(evidence=evidence) for k, f in results.provisions.items()}
    return replace(results, provisions=facts)


def resting_on(results, provision):
    return sum(
        r.value is not None and any(str(k).split(":")[:2] == ["code", provision] for k in r.basis) for r in results
    )


def diff(folder, *arguments):
    return run("diff", *arguments, "--out", folder / "diff", "--format", "csv")


def own_edition(folder, extends, provisions=""):
    (folder / "own.toml").write_text(f'name = "Own"\nextends = "{extends}"\n{provisions}')
    return str(folder / "own.toml")


def test_a_later_edition_is_not_said_to_have_no_changes(tmp_path, capsys):
    editions = write(tmp_path), "--from", "IBC-2018", "--to", "IBC-2024"
    assert diff(tmp_path, *editions) == 0
    printed = capsys.readouterr().out
    assert "No changes" not in printed and "only assumed to be the same" in printed
    line = next(line for line in printed.splitlines() if line.startswith("shear_curve "))
    assert line.endswith(f" {resting_on(under(editions[0], 'IBC-2024'), 'shear_curve')}")
    assert "shear_curve" in printed and "Assumed carried over from S100-16" in printed
    assert "deckpub review" in printed and "--edition IBC-2024" in printed
    assert diff(tmp_path, *editions, "--strict") == 1
    assert rows(tmp_path / "diff" / "changes.csv") == []


def test_one_standard_is_the_same_however_weakly_it_is_known(tmp_path, capsys):
    path = write(tmp_path, edition="IBC-2024")
    assert "unconfirmed" in {result.status for result in under(path, None)}
    for sides in ([path], ["--to", own_edition(tmp_path, "IBC-2024")]):
        assert diff(tmp_path, path, *sides, "--strict") == 0
        assert capsys.readouterr().out.startswith("No changes.\n")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("IBC-2018", "IBC-2024", {(1, "S100-16-S2"), (1, "S310-20-S1"), (1, "SDI-2022")}),
        ("IBC-2024", "IBC-2018", {(0, "S100-16-S2"), (0, "S310-20-S1"), (0, "SDI-2022")}),
        ("IBC-2021", "IBC-2024", {(1, "S310-20-S1"), (1, "SDI-2022")}),
        ("IBC-2015", "IBC-2018", {(0, "S100-12"), (0, "DDM03"), (0, "SDI-2011")}),
        (
            "IBC-2015",
            "IBC-2021",
            {(0, "S100-12"), (1, "S100-16-S2"), (0, "DDM03"), (1, "S310-20"), (0, "SDI-2011")},
        ),
    ],
)
def test_the_standard_that_carries_a_provision_over_is_the_one_to_check(tmp_path, old, new, expected):
    same = between(write(tmp_path, product(diaphragm=[PINS]), floor() | {"id": "C"}), old, new)
    assert {(carried.side, carried.standard) for carried in same.to_check} == expected


def test_the_counts_add_up_whatever_is_filtered(tmp_path):
    path = write(tmp_path, product(fasteners=["screw-10"]), floor() | {"id": "C", "spans": [10, 40]})
    old, new = under(path, "IBC-2018"), under(path, "S100-16-S3")
    whole, filtered = classify_unchanged(compare(old, new)), classify_unchanged(compare(old, new, 5, True))
    assert whole.total == len({result.key for side in (old, new) for result in side})
    assert whole.dashes == len(set.intersection(*({r.key for r in side if r.value is None} for side in (old, new)))) > 0
    assert whole.left_out == whole.unrecorded == 0 < filtered.left_out
    assert filtered == replace(whole, changed=whole.changed - filtered.left_out, left_out=filtered.left_out)
    values = [carried.values for carried in whole.to_check]
    assert values == sorted(values, reverse=True)


def test_one_provision_left_is_all_that_is_assumed(tmp_path):
    path = write(tmp_path)
    old, new = under(path, "IBC-2018"), under(path, "IBC-2024")
    same = classify_unchanged(compare(old, known_as(new, "confirmed", but="code:shear:LRFD")))
    count = sum(Cites("shear", "LRFD") in result.basis and result.value is not None for result in new)
    assert [(c.provision, c.clause, c.values) for c in same.to_check] == [("shear", "S100-16/S2 G2", count)]
    assert same.assumed == count > 0
    assert classify_unchanged(compare(known_as(old, "confirmed"), new)).assumes
    assert not classify_unchanged(compare(known_as(old, "unconfirmed"), known_as(new, "confirmed"))).assumes


def test_judgment_is_counted_apart(tmp_path):
    path = write(tmp_path)
    old, new = under(path, "IBC-2018"), under(path, "IBC-2024")
    before, after = classify_unchanged(compare(old, new)), classify_unchanged(compare(old, known_as(new, "accepted")))
    assert (after.known, after.accepted, after.assumed, after.assumes) == (before.known, before.assumed, 0, False)
    assert [c.provision for c in after.judged] == [c.provision for c in before.to_check]


def test_a_given_value_is_known_but_not_what_follows_from_it(tmp_path):
    path = write(tmp_path, product(given=[{"gage": 22, "Mn+": 700}]))

    def only(results, quantity):
        own = results.products[0]
        kept = tuple(result for result in own.results if result.quantity == quantity)
        return replace(results, products=(replace(own, results=kept),))

    sides = under(path, "IBC-2018"), under(path, "IBC-2024")
    given, following = (classify_unchanged(compare(*(only(side, name) for side in sides))) for name in ("Mn+", "Ma+"))
    assert (given.known, given.assumed, following.known, following.assumed) == (1, 0, 0, 2)


def test_a_hidden_change_still_rests_on_what_is_assumed(tmp_path, capsys):
    path = write(tmp_path)
    same = between(path, "S100-16", "S100-16-S3")
    changed = {carried.provision: carried.changed for carried in same.to_check}
    assert 0 < same.changed_on_assumed <= same.changed
    assert changed["modulus"] and not changed.get("shear_curve")
    assert diff(tmp_path, path, "--to", "S100-16-S3", "--threshold", "90", "--decreases") == 0
    printed = capsys.readouterr().out
    assert f"{same.changed}  Changed, but left out" in printed and "No computed value differs" not in printed


def test_an_amendment_that_moves_nothing_is_assumed_until_it_is_confirmed(tmp_path):
    path, amendment = write(tmp_path), "[provisions.bending]\nLSD = 0.8\n"
    assert not between(path, None, own_edition(tmp_path, "S100-16", amendment)).assumes  # no value uses that factor
    amendment = "[provisions.form_spans]\nevidence = 'unconfirmed'\n[provisions.bending]\nevidence = 'unconfirmed'\n"
    assert not between(path, None, own_edition(tmp_path, "S100-16", amendment)).assumes
    same = between(path, None, own_edition(tmp_path, "S100-16", amendment + "LSD = 0.8\n"))
    assert [(c.provision, c.standard) for c in same.to_check] == [("bending", "Own")]


@pytest.mark.slow
@pytest.mark.parametrize("released", [False, True])
def test_a_folder_says_what_its_catalog_says(tmp_path, released):
    deck = product(diaphragm=[PINS])
    path = write(tmp_path, deck, edition="IBC-2024", standards={"S310": "S310-23"})
    assert run("build", path, "--out", tmp_path / "out", "--format", "csv") == 0
    if released:
        basis = json.loads((tmp_path / "out" / "basis.json").read_bytes())
        del basis["standards"]
        (tmp_path / "out" / "basis.json").write_text(json.dumps(basis))
    else:
        (tmp_path / "out" / "manifest.json").unlink()
    plain = under(write(tmp_path, deck, file="plain.toml"), "IBC-2024")
    same = classify_unchanged(compare(plain, read_results(tmp_path / "out")))
    assert same == classify_unchanged(compare(plain, under(path, None)))
    assert {carried.standard for carried in same.to_check} == {"S310-23"}


def test_a_stored_folder_and_its_bare_results(tmp_path, capsys):
    stored = shutil.copytree(ROOT / "tests" / "format-1", tmp_path / "stored")
    catalog = stored / "catalog.toml"
    for manifest in ("[]", '{"edition": "S100-16", "standards": {"S100": "../x"}}', ""):
        (stored / "manifest.json").write_text(manifest)
        assert diff(tmp_path, stored, catalog, "--strict") == 0
    later = under(catalog, "IBC-2024")
    assert classify_unchanged(compare(read_results(stored), later)) == classify_unchanged(
        compare(under(catalog, None), later)
    )
    (stored / "basis.json").unlink()
    capsys.readouterr()
    assert diff(tmp_path, stored / "results.csv", catalog) == 0
    printed = capsys.readouterr().out
    assert "No changes" not in printed and "not known to be the same" in printed
    assert diff(tmp_path, catalog, stored, "--strict") == 1


@pytest.mark.parametrize("provision", ["shear_curve", "deflection_inertia"])
def test_a_provision_that_an_earlier_deckpub_lacked_is_not_carried_over(tmp_path, provision):
    now = under(write(tmp_path), "IBC-2024")
    facts = {key: fact for key, fact in now.provisions.items() if key.provision != provision}
    assert resting_on(now, provision)
    assert not classify_unchanged(compare(replace(now, provisions=facts), known_as(now, "unconfirmed"))).assumes


@pytest.mark.slow
@pytest.mark.parametrize("verdict", ["agrees", "accepted"])
def test_a_review_of_the_later_edition_leaves_nothing_assumed(tmp_path, capsys, verdict):
    decks = product(diaphragm=[PINS]), floor() | {"id": "C", "spans": [10, 40]}
    path = write(tmp_path, *decks, edition="IBC-2024", review="review.xlsx")
    review_all(path, verdict)
    for sides in (("--from", "IBC-2018"), ("--from", "IBC-2021"), ("--to", "IBC-2018")):
        capsys.readouterr()
        assert diff(tmp_path, path, *sides, "--strict") == 0
        printed = capsys.readouterr().out
        assert printed.startswith("No changes.\n") == (verdict == "agrees")
        assert ("on the engineer's judgment" in printed) == (verdict == "accepted")
    assert run("build", path, "--out", tmp_path / "out", "--format", "csv") == 0
    assert not classify_unchanged(compare(under(path, "IBC-2018"), read_results(tmp_path / "out"))).assumes
    assert {carried.standard for carried in between(path, "IBC-2015", None).to_check} == {
        "S100-12",
        "DDM03",
        "SDI-2011",
    }


@pytest.mark.slow
def test_a_verdict_under_another_edition_takes_its_provision_off_the_list(tmp_path):
    path = write(tmp_path, edition="IBC-2018", review="review.xlsx")
    workbook = reviewed(path, "--edition", "IBC-2024")
    before = [carried.provision for carried in between(path, None, "IBC-2024").to_check]
    enter(workbook, "shear_curve", verdict="agrees")
    before.remove("shear_curve")
    assert [carried.provision for carried in between(path, None, "IBC-2024").to_check] == before
