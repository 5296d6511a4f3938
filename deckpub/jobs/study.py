"""`deckpub study`: compare the two methods for bending with each other and with any tests."""

from collections.abc import Collection, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from pathlib import Path

from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.specimens import Specimen, read_specimens
from deckpub.catalog.readers.tables.model import Reading
from deckpub.engines.study.calibration import calibrate
from deckpub.engines.study.comparison import compare_methods, predict
from deckpub.jobs.compute import for_each_product
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.overwrite_guard import open_outputs
from deckpub.jobs.output.workers import Reporter, run_all
from deckpub.publish.render.brand import Brand
from deckpub.results.files import csv_bytes
from deckpub.results.study import Calibration, Pair, Study, Trial

_FILES = ("study.csv", "study-tests.csv", "study-calibration.csv", "study.pdf")


def compute_study(catalog: Catalog, tests: Path | None, executor: Executor | None, reporter: Reporter) -> Study:
    """Compute a study without writing its files."""
    return _study(catalog, read_specimens(tests, catalog, {}, Reading()) if tests else [], executor, reporter)


def _study(catalog: Catalog, specimens: list[Specimen], executor: Executor | None, reporter: Reporter) -> Study:
    without_products = replace(catalog, products=())  # quick to send
    parts = for_each_product(catalog, compare_methods, "Comparing methods", executor, reporter)
    predicting = {index: partial(predict, without_products, specimen) for index, specimen in enumerate(specimens)}
    trials = tuple(run_all(executor, predicting, "Predicting tests", reporter).values())
    pairs = tuple(pair for part in parts for pair in part.pairs)
    curves = {key: curve for part in parts for key, curve in part.curves.items()}
    return Study(pairs, curves, trials, tuple(calibrate(catalog.edition, trials)), tuple(s.others for s in specimens))


def run_study(
    catalog: Catalog,
    tests: Path | None,
    headings: Mapping[str, str],
    out: Path,
    formats: Collection[str],
    executor: Executor | None,
    reporter: Reporter,
) -> tuple[Study, Reading, list[str]]:
    """Write study.pdf and its CSV files. Return the study, how its tests were read, and the files' names."""
    reading = Reading()
    wanted, inputs = ["study.csv"], list(catalog.files)
    if tests:
        wanted += ["study-tests.csv", "study-calibration.csv"]
        inputs.append(tests)
    if "pdf" in formats:
        wanted.append("study.pdf")
    with open_outputs(out, wanted, _FILES, formats, inputs, reporter) as folder:
        specimens = read_specimens(tests, catalog, headings, reading) if tests else []
        study = _study(catalog, specimens, executor, reporter)
        folder.write("study.csv", csv_bytes(Pair._fields, study.pairs))
        if study.trials:
            folder.write("study-tests.csv", csv_bytes(Trial._fields, study.trials))
            folder.write("study-calibration.csv", csv_bytes(Calibration._fields, study.calibrations))
        if "pdf" in formats:
            from deckpub.publish.documents.study import study_html
            from deckpub.publish.render.pdf import to_pdf

            stamp = fingerprint(catalog.products, catalog.edition, study.trials)[:STAMP]
            folder.write("study.pdf", to_pdf(study_html(catalog, study, stamp), Brand.of(catalog)).pdf)
        return study, reading, folder.commit()
