"""Paths as they are typed on the command line."""

import csv

from ninepath.errors import InputError

PATH_HELP = (
    "nodes or link: names, between commas or > signs: A,X,B or link:L1,link:L2. "
    "Put a name that holds a comma in double quotes, or use > between the names"
)


def split_path(text: str) -> list[str]:
    if ">" in text and '"' not in text:
        return [name.strip() for name in text.replace("->", ">").split(">")]
    try:
        return [name.strip() for name in next(csv.reader([text], skipinitialspace=True), [])]
    except csv.Error:
        raise InputError(f"Cannot read the path {text!r:.80}. Write it as A,X,B.") from None
