"""Read and write CUFSM's .mat files, old and current."""

import io
import os
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import loadmat, savemat

from deckpub import limits
from deckpub.errors import DeckpubError, Problem, refusal, unreadable
from deckpub.section.strip.model import Floats, StripModel

_VARIABLES = ("prop", "node", "elem", "lengths", "springs", "constraints", "BC", "m_all", "GBTcon")
_CLASSES = {"glob": "global", "dist": "distortional", "local": "local", "other": "other"}


def write_cufsm(model: StripModel) -> bytes:
    """Return a model as a MAT version 5 file in CUFSM's current layout. The same model gives the same bytes."""
    materials, material_numbers = np.unique(model.materials, axis=0, return_inverse=True)
    terms = np.empty((1, len(model.lengths)), dtype=object)
    terms[0, :] = [np.ones((1, 1)) for _ in model.lengths]

    def numbered(*columns: Any) -> Floats:
        return np.column_stack([np.arange(1.0, len(columns[0]) + 1), *columns])

    variables = {
        "prop": numbered(materials),
        "node": numbered(model.nodes, model.free, model.stresses),
        "elem": numbered(model.strips + 1, model.thicknesses, material_numbers.ravel() + 1),
        "lengths": model.lengths.reshape(1, -1),
        "springs": 0.0,
        "constraints": 0.0,
        "BC": "S-S",
        "m_all": terms,
        "GBTcon": {**dict.fromkeys(_CLASSES, 0.0), "ospace": 1.0, "couple": 1.0, "orth": 2.0, "norm": 1.0},
    }
    buffer = io.BytesIO()
    savemat(buffer, variables)
    return b"MATLAB 5.0 MAT-file, written by deckpub".ljust(116) + buffer.getvalue()[116:]


def read_cufsm(path: str | os.PathLike[str]) -> StripModel:
    """Read the model in a CUFSM file. A feature that the solver lacks is refused by name.

    A model saved without half-wavelengths gets 100, from five times its thickness to 100 times its size.
    """
    path = Path(path)
    data = _load_variables(path)
    if unsupported := list(_unsupported_features(data)):
        raise DeckpubError(*(Problem(message, str(path), key=key) for key, message in unsupported))

    def table(name: str, *widths: int) -> Floats:
        values = data.get(name)
        if values is None:
            raise refusal("this variable is missing, so it is not a CUFSM model", path, key=name)
        if not isinstance(values, np.ndarray) or values.dtype.kind not in "fiub" or values.ndim != 2 or not values.size:
            raise refusal("expected a matrix of numbers", path, key=name)
        if not (np.abs(values) < 1e15).all() or (widths and values.shape[1] not in widths):
            raise refusal(f"expected ordinary numbers{f' in {widths[0]} columns' if widths else ''}", path, key=name)
        return values.astype(float)

    def rows(numbers: Floats, wanted: Floats, name: str) -> Any:
        row_of = {number: row for row, number in enumerate(numbers.tolist())}
        if len(row_of) < len(numbers):
            raise refusal("two rows have the same number", path, key=name)
        if unknown := set(wanted.ravel().tolist()) - row_of.keys():
            raise refusal(f"a strip refers to {name} {min(unknown):g}, which does not exist", path, key="elem")
        return np.vectorize(row_of.get, otypes=[np.intp])(wanted)

    prop, node, elem = table("prop", 6), table("node", 8), table("elem", 5, 4)
    lengths = table("lengths").ravel() if any(_numbers(data.get("lengths", 0))) else np.empty(0)
    if max(len(node), len(elem) // 2, len(lengths)) > limits.STRIP_NODES:
        raise refusal(f"the model is over the limit of {limits.STRIP_NODES:,} nodes or lengths", path)
    strips = rows(node[:, 0], elem[:, 1:3], "node")
    materials = prop[rows(prop[:, 0], elem[:, 4], "prop") if elem.shape[1] == 5 else [0] * len(elem), 1:]
    Ex, Ey, νx, νy, G = materials.T
    possible = (Ex > 0) & (Ey > 0) & (G > 0) & (νx * νy < 1) & (νx**2 * Ey < Ex)
    widths = np.hypot(*(node[strips[:, 0], 1:3] - node[strips[:, 1], 1:3]).T)
    for key, is_valid, message in (
        ("lengths", (lengths > 1e-9).all(), "half-wavelengths must be more than zero"),
        ("elem", (elem[:, 3] > 1e-12).all() and (widths > 1e-12).all(), "a strip has no thickness or no width"),
        ("node", np.isin(node[:, 3:7], (0, 1)).all(), "a freedom's flag must be 0 or 1"),
        ("prop", possible.all(), "the material is impossible"),
    ):
        if not is_valid:
            raise refusal(message, path, key=key)
    if not len(lengths):
        lengths = np.sort(np.geomspace(5 * elem[:, 3].min(), 100 * np.ptp(node[:, 1:3], axis=0).max(), 100))
    return StripModel(node[:, 1:3], node[:, 3:7] == 1, node[:, 7], strips, elem[:, 3], materials, lengths)


def _load_variables(path: Path) -> dict[str, Any]:
    try:
        if not path.is_file():
            raise refusal("there is no such file", path)
        if path.stat().st_size > limits.UNPACKED_BYTES:
            raise refusal(f"the file is over the limit of {limits.UNPACKED_BYTES / 1e6:g} MB", path)
        content = path.read_bytes()
    except OSError as error:
        raise unreadable(error.strerror, path) from None
    if content.startswith(b"MATLAB 7.3"):
        raise refusal("this is a MAT 7.3 file; save it from MATLAB with -v7", path)
    if not _is_complete(content):
        raise refusal("the file is damaged or cut short, or is not a MAT version 5 file", path)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            variables: dict[str, Any] = loadmat(io.BytesIO(content), variable_names=_VARIABLES)
    except Exception:  # scipy raises many kinds on a damaged file
        raise refusal("the file is damaged, or is not a MAT file", path) from None
    return variables


def _is_complete(content: bytes) -> bool:
    """Tell whether the file's variables run exactly to its end. A file cut short could lose its springs unnoticed."""
    order = {b"IM": "little", b"MI": "big"}.get(content[126:128])
    at = 128
    while order and at + 8 <= len(content):
        at += 8 + int.from_bytes(content[at + 4 : at + 8], "little" if order == "little" else "big")
    return bool(order) and at == len(content)


def _numbers(value: Any) -> list[float]:
    """Return every number in a matrix or a cell array, with NaN for anything else in it."""
    array = np.asarray(value)
    if array.dtype == object and array.ndim:
        return [number for item in array.ravel() for number in _numbers(item)]
    return array.astype(float).ravel().tolist() if array.dtype.kind in "fiub" else [np.nan] * array.size


def _unsupported_features(data: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Yield the variable and a message for each feature of the model that the solver lacks."""
    for key, what in (("springs", "springs"), ("constraints", "constraints, which tie one freedom to another")):
        if any(_numbers(data.get(key, 0))):
            yield key, f"the model has {what}; deckpub does not solve these"
    ends = "".join(map(str, np.ravel(data.get("BC", "S-S")))).strip() or "S-S"
    if ends != "S-S":
        yield "BC", f"the end condition is {ends[:20]}; deckpub solves simply supported ends (S-S) only"
    if set(_numbers(data.get("m_all", 1))) - {1.0}:
        yield "m_all", "the model has longitudinal terms other than 1; deckpub solves one half-wave only"
    modes = np.asarray(data.get("GBTcon", 0))
    ticks = {word: _numbers(modes[name]) for name, word in _CLASSES.items() if name in (modes.dtype.names or ())}
    left_out = [word for word in _CLASSES.values() if not all(ticks.get(word, [0]))]
    if left_out and any(map(any, ticks.values())):  # with every mode ticked, or none, nothing is restrained
        held = f"the model is held to chosen mode classes (cFSM), leaving out {' and '.join(left_out)} modes"
        yield "GBTcon", f"{held}; deckpub does not solve that, so tick every class or turn cFSM off"
