"""An explanation gives the answer before its working."""

import re

from sample_documents import SHALLOW
from sample_floors import floor
from support import product, results, run, write


def explained(folder, capsys, *which, **keys):
    assert run("explain", write(folder, product(**keys), methods=["ASD"]), "--quantity", *which) == 0
    return capsys.readouterr().out.splitlines()


def test_explain_starts_with_the_answer_and_ends_as_scripts_expect(tmp_path, capsys):
    # 600/1.67 = 359.28 lb-ft/ft, and 8 × 359.28/6² = 79.84 psf
    given = [{"gage": 22, "Mn+": 600}]
    said = explained(tmp_path, capsys, "uniform_load", "--case", "direction=inward;spans=1", given=given)
    assert said[:3] == ["uniform_load, as printed: 79 psf", "Governs: positive bending", "Status: confirmed"]
    assert said[-2].startswith("Status: confirmed. Clause:")
    assert re.fullmatch(r"uniform_load = 79\.84\d+ psf", said[-1])


def test_explain_starts_with_why_there_is_no_value(tmp_path, capsys):
    case = "load=one-flange;at=end;fastened=yes;bearing=2"
    said = explained(tmp_path, capsys, "reaction", "--case", case, profile=SHALLOW)
    assert said[0] == "reaction, as printed: – (no value)"
    assert said[1].startswith("Why: The web's angle is under 45 deg")
    assert (said[2], said[-1]) == ("Status: out-of-range", "reaction has no value")


def test_explain_tells_a_result_of_one_method_from_one_of_none(tmp_path, capsys):
    """A slab has a cracked inertia by the Canadian rules, and another for ASD and LRFD alike."""
    path = write(tmp_path, floor(), methods=["ASD", "LSD"])
    values = {result.method: result.value for result in results(path).where("slab_Icr")}
    assert values[""] != values["LSD"]
    for options, method in (([], ""), (["--method", "ASD"], ""), (["--method", "LSD"], "LSD")):
        assert run("explain", path, "--quantity", "slab_Icr", *options) == 0
        assert f"slab_Icr = {values[method]!r} " in capsys.readouterr().out


def test_a_step_is_not_named_for_the_unit_that_its_edition_states_it_in(tmp_path, capsys):
    said = "\n".join(explained(tmp_path, capsys, "weight"))
    assert "Weight of steel, density" in said and "density pcf" not in said
