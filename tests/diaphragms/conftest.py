from functools import partial

import pytest
from sample_diaphragms import system_results


@pytest.fixture
def system(tmp_path):
    return partial(system_results, tmp_path)
