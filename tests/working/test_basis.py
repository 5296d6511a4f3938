"""Basis keys are typed values, whose stored form is that of the released basis.json."""

import json
import pickle

import pytest
from support import EVERYTHING, ROOT, run

from deckpub import load_catalog
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results import files
from deckpub.working import basis
from deckpub.working.basis import Cites, GivenValue, Input, Mark, Note, NoValue, read_key
from deckpub.working.readers import advice, by_reader

STORED = {
    "code:shear": Cites("shear"),
    "code:shear:ASD": Cites("shear", "ASD"),
    "nearly:code:shear:ASD": basis.Nearly(Cites("shear", "ASD")),
    "lacks:medium_ductility": basis.Lacks("medium_ductility"),
    "maker:X: 1 shear": basis.ManufacturerRule("X: 1 shear"),
    "maker:X shear:LRFD": basis.ManufacturerRule("X shear", "LRFD"),
    "input:slab K": Input("slab K"),
    "setting:edges": basis.Setting("edges"),
    "given:22:50:Se+": GivenValue("22", "50", "Se+"),
    "given:22:A: B:reaction ASD (at=end, bearing=2)": GivenValue("22", "A: B", "reaction", "ASD", "at=end, bearing=2"),
    "note:Thin: check it.": Note("Thin: check it."),
    "gap:Thin.\x02 Why\x1f None\x03.": NoValue("Thin." + by_reader(" Why", " None") + "."),
    "mark:SHORING:Shore it.": basis.Marked(Mark.SHORING, Note("Shore it.")),
    "from a later version": basis.OtherKey("from a later version"),
}


@pytest.mark.parametrize(("stored", "key"), STORED.items(), ids=map(repr, STORED))
def test_a_key_is_stored_read_and_sent_to_a_worker_unchanged(stored, key):
    assert str(key) == stored
    assert read_key(stored) is key and pickle.loads(pickle.dumps(key)) is key


def test_keys_of_different_kinds_or_details_differ():
    keys = [Input("a"), basis.Setting("a"), Note("a"), NoValue("a"), Note("a", ("b",)), NoValue("a", needs_tests=True)]
    assert len(set(keys)) == len(keys) and "input:a" not in set(keys)
    assert NoValue("a" + advice("b")).gives_advice and not NoValue("a. Use b.").gives_advice


def test_every_key_of_the_first_release_has_a_kind():
    products = json.loads((ROOT / "tests" / "format-1" / "basis.json").read_bytes())["products"]
    stored = [key for product in products.values() for key in (*product["keys"], *product["facts"])]
    assert stored and [str(read_key(key)) for key in stored] == stored
    assert not basis.has_key(basis.OtherKey, map(read_key, stored))


@pytest.mark.slow
def test_results_read_back_with_their_details_have_the_notes_that_were_computed(tmp_path):
    assert run("build", EVERYTHING, "--out", tmp_path, "--format", "csv") == 0
    computed = evaluate_catalog(load_catalog(EVERYTHING))
    details = files.note_details_json([computed])
    for product, stored in zip(computed.products, files.read_results(tmp_path).products, strict=True):
        restored = files.with_note_details(stored, details)
        assert [result.notes for result in restored.results] == [result.notes for result in product.results]
