import pytest

import ninepath


@pytest.fixture(scope="session")
def cities():
    return ninepath.read("example:cities")


@pytest.fixture(scope="session")
def usanet():
    return ninepath.read("example:usanet")


@pytest.fixture
def table(tmp_path):
    def write(text, name="table.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write
