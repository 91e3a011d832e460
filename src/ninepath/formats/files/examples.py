"""The files that come with the package, named as "example:cities"."""

import os

from ninepath.errors import InputError, listing
from ninepath.formats.files.source import FilePath

_FOLDER = os.path.join(os.path.dirname(os.path.dirname(os.path.dirname(__file__))), "examples")
NETWORKS = ("cities.yaml", "geant.json", "usanet.json")


def located(source: FilePath, *files: str) -> FilePath:
    """The path of the one among these `files` that `source` names; any other path as it is."""
    if not (isinstance(source, str) and source.startswith("example:")):
        return source
    known = {f"example:{file.partition('.')[0]}": file for file in files}
    if source.lower() not in known:
        verb = "are" if len(known) > 1 else "is"
        raise InputError(f"Unknown example {source!r:.80}. There {verb} {listing(known)}.")
    return os.path.join(_FOLDER, known[source.lower()])
