"""Optional dependencies."""

import importlib

from ninepath.errors import InputError


def require(module: str, extra: str, purpose: str) -> None:
    """Import `module`, or say which extra brings it and how to install that."""
    try:
        importlib.import_module(module)
    except ImportError as error:
        raise InputError(
            f"{purpose} needs {module}, which is not installed. "
            f'In the ninepath checkout, run: pip install ".[{extra}]"'
        ) from error
