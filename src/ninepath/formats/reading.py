"""Read a network."""

import json
import os
from pathlib import Path

from ninepath.network.model import Network


def read(source: str | os.PathLike[str]) -> Network:
    """Read a JSON network file."""
    content = json.loads(Path(source).read_bytes())
    del content["format"]
    return Network(**content)
