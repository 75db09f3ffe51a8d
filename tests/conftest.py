import os
from pathlib import Path

import pytest
from hypothesis import settings

from pathcover.kernels.jit import always_compile

always_compile()  # Or what a test exercises would depend on the tests before it.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def folder_from(variable, what):
    if not Path(os.environ.get(variable) or "/not/set").is_dir():
        pytest.skip(f"set {variable} to a folder with {what}")
    return Path(os.environ[variable]).resolve()


@pytest.fixture(scope="session")
def snap_folder():
    return folder_from("COVERBENCH_DATA", "the GEMSEC graphs")


@pytest.fixture(scope="session")
def real_graphs():
    return folder_from("PATHCOVER_TEST_GRAPHS", "the files listed in test_real_files.py")
