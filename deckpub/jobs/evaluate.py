"""`deckpub.evaluate`: a catalog's results as a DataFrame. No other module imports pandas."""

import os

import pandas as pd

from deckpub.catalog.load import load_catalog, under_edition
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results.files import HEADINGS, csv_row


def evaluate(catalog: Catalog | str | os.PathLike[str], edition: str | os.PathLike[str] | None = None) -> pd.DataFrame:
    """Return every result of a catalog, with the columns of results.csv, under its own edition or another.

    `value` is at full precision, and is missing only where `status` is "out-of-range".
    """
    loaded = catalog if isinstance(catalog, Catalog) else load_catalog(catalog)
    rows = map(csv_row, evaluate_catalog(under_edition(loaded, edition, "edition")))
    frame = pd.DataFrame(list(rows), columns=list(HEADINGS))
    return frame.assign(case=frame["case"].map(str)).astype({"value": float})
