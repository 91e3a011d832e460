import pytest

import ninepath


@pytest.fixture
def save(tmp_path):
    """Write text or bytes to a file, and return its path."""

    def write(content, name="links.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def load(save):
    """Read a network from text or bytes. The file's name says nothing of its format."""
    return lambda content, **options: ninepath.read(save(content, "input"), **options)
