"""Seeded Hypothesis runs, and `--interpreted`, which runs the tests marked `kernels` uncompiled."""

import signal
import sys
from importlib.machinery import FileFinder, SourceFileLoader
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import ninepath

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--interpreted", action="store_true", help="run the kernels' tests uncompiled")


def pytest_configure(config):
    config.addinivalue_line("markers", "kernels: also run with the kernels interpreted")
    config.addinivalue_line("markers", "browser: needs Chromium on PATH")
    if config.getoption("--interpreted"):
        package = Path(ninepath.__file__).parent
        for folder in {str(pxd.parent) for pxd in package.rglob("*.pxd")}:
            sys.path_importer_cache[folder] = FileFinder(folder, (SourceFileLoader, [".py"]))
        config.option.markexpr = "kernels"


@pytest.fixture(autouse=True, scope="session")
def _ctrl_c_interrupts():
    """A shell starts its background jobs with Ctrl-C ignored, and processes inherit that."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(autouse=True)
def _a_wide_terminal(monkeypatch):
    """So that a sentence can be looked for whole. Tests of the layout set their own."""
    monkeypatch.setenv("COLUMNS", "1000")


@pytest.fixture
def shared():
    """The folder of reference material beside the checkout."""
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the reference material is not beside the checkout")
    return folder


@pytest.fixture
def command(capsys):
    """Run `ninepath ...` in this process; returns (status, standard output, standard error)."""
    from ninepath.cli.main import main

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return (status, *capsys.readouterr())

    return run
