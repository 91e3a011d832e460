"""What ninepath raises, and how it helps with a mistyped name."""

from collections.abc import Iterable


class InputError(ValueError):
    """A file, a network or a request is wrong. The message says where, why and what to do."""


class InputWarning(UserWarning):
    """The input was read, but perhaps not as its author meant."""


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence to append to an error, with the known names nearest to `name`; or nothing."""
    import difflib

    by_folded: dict[str, list[str]] = {}
    for candidate in known:
        by_folded.setdefault(candidate.casefold(), []).append(candidate)
    folded = name.casefold()[:100]
    near = difflib.get_close_matches(folded, by_folded, n=3)
    near += [other for other in by_folded if folded and other.startswith(folded)]
    names = [candidate for other in dict.fromkeys(near) for candidate in by_folded[other]][:3]
    return f" Did you mean {' or '.join(map(repr, names))}?" if names else ""


def listing(names: Iterable[str], most: int = 5) -> str:
    """Names for a sentence: "A, B and C", or "A, B and 7 more"."""
    items = list(names)
    if len(items) > most:
        items[most:] = [f"{len(items) - most:,} more"]
    return " and ".join([", ".join(items[:-1]), items[-1]] if len(items) > 1 else items)


def counted(count: int, noun: str) -> str:
    """A count with its noun: "1 path", "2 paths"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
