import shutil

import pytest
from sample_reviews import KEYS, reviewed
from support import write


@pytest.fixture(scope="session")
def begun(tmp_path_factory):
    catalog = write(tmp_path_factory.mktemp("begun"), **KEYS)
    reviewed(catalog)
    return catalog.parent


@pytest.fixture
def catalog(begun, tmp_path):
    return shutil.copytree(begun, tmp_path / "deck") / "catalog.toml"


@pytest.fixture
def workbook(catalog):
    return catalog.with_name("review.xlsx")
