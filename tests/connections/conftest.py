from functools import partial

import pytest
from sample_connections import connection_results


@pytest.fixture
def connection(tmp_path):
    return partial(connection_results, tmp_path)
