"""A catalog's results as a DataFrame."""

import os

import pandas as pd

from deckpub.catalog.load import load_catalog, under_edition
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results.files import HEADINGS, flat


def evaluate(catalog: Catalog | str | os.PathLike[str], edition: str | os.PathLike[str] | None = None) -> pd.DataFrame:
    """Every result of a catalog, with the columns of results.csv, under its own edition or another.

    `value` is at full precision, and is missing only where `status` is "out-of-range".
    """
    loaded = catalog if isinstance(catalog, Catalog) else load_catalog(catalog)
    rows = map(flat, evaluate_catalog(under_edition(loaded, edition, "edition")))
    frame = pd.DataFrame(list(rows), columns=list(HEADINGS))
    return frame.assign(case=frame["case"].map(str)).astype({"value": float})
