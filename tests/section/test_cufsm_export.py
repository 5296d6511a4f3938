"""Finite strip models written for CUFSM, and read back."""

import numpy as np
import pytest
from scipy.io import loadmat, savemat
from support import WIDE_RIB, computed, product, run, write

from deckpub import DeckpubError, read_cufsm, signature_curve


@pytest.fixture
def exported(tmp_path):
    assert (
        run(
            "build",
            write(tmp_path, product(profile=WIDE_RIB | {"ribs": 2}, flexure="dsm")),
            "--out",
            tmp_path,
            "--format",
            "mat",
        )
        == 0
    )
    return tmp_path / "cufsm" / "B" / "22-positive.mat"


def rewritten(path, **changes):
    data = {key: value for key, value in loadmat(path).items() if not key.startswith("__")} | changes
    savemat(path, {key: value for key, value in data.items() if value is not None})
    return path


def test_an_exported_model_has_cufsms_variables_and_the_catalogs_buckling_moment(exported, tmp_path):
    data = loadmat(exported)
    assert (data["BC"][0], data["m_all"].shape, data["node"][0, 3:7].tolist()) == (
        "S-S",
        data["lengths"].shape,
        [0, 0, 0, 1],
    )
    assert set(data["GBTcon"].dtype.names) == {"glob", "dist", "local", "other", "ospace", "couple", "orth", "norm"}
    found = computed(tmp_path, product(profile=WIDE_RIB | {"ribs": 2}, flexure="dsm"))
    My = min(found("Sxt"), found("Sxb")) * 50_000 / 12
    assert signature_curve(read_cufsm(exported)).min() * My == pytest.approx(
        found("Mcrl+"), rel=0.01
    )  # lengths are 13% apart


def test_an_old_file_with_its_own_numbering_reads_the_same(exported):
    expected, data = signature_curve(read_cufsm(exported)), loadmat(exported)
    data["node"][:, 0] *= 10
    data["elem"][:, 1:3] *= 10
    old = rewritten(
        exported, BC=None, m_all=None, GBTcon=None, node=data["node"][::-1], elem=data["elem"], curve=np.ones((3, 2, 1))
    )
    assert signature_curve(read_cufsm(old)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize(
    "change",
    [
        {"springs": [[1, 2, 100.0, 0]]},
        {"constraints": [[1, 2, 1.0, 3, 2]]},
        {"BC": "C-C"},
        {"m_all": [[1, 2]]},
        {"GBTcon": {"dist": [1, 1]}},
        {"node": None},
        {"elem": [[1, 1, 999, 0.03, 1]]},
        {"prop": "steel"},
    ],
    ids=lambda change: next(iter(change)),
)
def test_what_is_not_solved_is_refused_by_name(exported, change):
    with pytest.raises(DeckpubError, match=f"22-positive.mat: {next(iter(change))}: "):
        read_cufsm(rewritten(exported, **change))


@pytest.mark.parametrize("keep", [0, 100, 500, -9])
def test_a_file_cut_short_is_a_clear_error(exported, keep):
    exported.write_bytes(exported.read_bytes()[:keep])
    with pytest.raises(DeckpubError, match="damaged"):
        read_cufsm(exported)
