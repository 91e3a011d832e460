"""Links, spans and sites whose status says that they are not live are left out."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, cast

from ninepath.errors import InputError, counted, listing, suggest
from ninepath.formats.networks.draft import STATUS, Draft, ends_of
from ninepath.network import fields
from ninepath.network.records import Record

Status = Sequence[tuple[str, str]]
"""The header and the text of each of an item's filled cells of status."""
Verdict = Literal["live", "out", "unknown"]

_LIVE = (
    "active|activated|live|in ?service|is|in use|in operation|in production|operational|operating|"
    "production|prod|up|online|on line|on air|lit|ok|enabled|connected|installed|existing|built|"
    "as built|deployed|commissioned|provisioned|working|available|ready|rfs|ready for service|"
    "current|normal|running|unlocked|true|yes|y|aktiv|in betrieb|actif|en service|activo"
)
_OUT = (
    "plan|planned|planning|in planning|proposed|future|design|designed|in design|draft|ordered|"
    "on order|pending|provisioning|staged|staging|(?:under|in) construction|construction|in build|"
    "decom+|decom+is+ion(?:ed|ing)?|de ?provision(?:ed|ing)|retired|off ?line|inactive|deactivated|"
    "disabled|down|admin down|shut ?down|out of (?:service|order|use)|oos|cancell?ed|ceased|"
    "terminated|removed|abandoned|dismantled|disconnected|deleted|failed|faulty|obsolete|closed|"
    "suspended|expired|withdrawn|uninstalled|false|no|n|geplant|in planung|im bau|stillgelegt|"
    "ausser betrieb|inaktiv|prévu|planifié|hors service|inactif|planificado|inactivo"
)
_WHEN = re.compile(r"\b(?:[qh][1-4]|fy\d*|\d+|since|from|for|by|on|in(?= \d| q\d))\b")
_LIVE_MEANWHILE = re.compile(
    rf"\b(?:{_LIVE}|maint\w*|upgrade|outage|works?|decom\w*|\w+al|migr\w*)\b"
)
_YES, _NO = ("yes", "y", "true", "1", "x", "ja"), ("no", "n", "false", "0", "nein")
_NOUNS = {"links": "link", "spans": "span", "nodes": "site"}


def _plain(text: str) -> str:
    return " ".join(
        re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200]).casefold())
    )


@lru_cache(maxsize=1024)
def _meaning(header: str, text: str) -> tuple[Verdict, str]:
    """Also the word for it, which under a header such as "In service" is not the cell's."""
    from ninepath.formats.networks.columns import YES_OR_NO_HEADERS

    value, name = _plain(text), _plain(header)
    if name in YES_OR_NO_HEADERS.split(", ") and value in (*_YES, *_NO):
        name = name.removeprefix("is ")
        is_live = bool(re.fullmatch(_LIVE, name)) == (value in _YES)
        return "live" if is_live else "out", name if value in _YES else f"not {name}"
    for phrase in (value, " ".join(_WHEN.sub("", value).split())):
        if re.fullmatch(_LIVE, phrase):
            return "live", text
        if re.fullmatch(f"{_OUT}|(?:not|non) (?:yet )?(?:{_LIVE})", phrase):
            return "out", text
    # "Planned (budget approved)", but not "Planned maintenance" or "Pending removal".
    start = re.match(rf"(?:{_OUT})\b(?<!\bno)(?<!\bn)(?<!pending)", value)
    return "out" if start and not _LIVE_MEANWHILE.search(value[start.end() :]) else "unknown", text


class InService:
    """`included` are the statuses to keep although they are not live."""

    def __init__(self, included: Iterable[str] | str | None) -> None:
        try:
            given = fields.names(() if included is None else included)
        except InputError as error:
            raise InputError(f"include_status: {error}") from None
        self._included = {
            _plain(part): part for word in given for part in word.split(",") if _plain(part)
        }

    def _included_as(self, word: str) -> list[str]:
        return [name for name in self._included if f" {name} " in f" {_plain(word)} "]

    def why_out(self, status: Status) -> str | None:
        meanings = (_meaning(*cell) for cell in status)
        return next(
            (w for verdict, w in meanings if verdict == "out" and not self._included_as(w)), None
        )

    def sift(self, draft: Draft) -> dict[str, set[int]]:
        """The positions of the nodes, spans and links to leave out. The draft says why."""
        reasons = {key: self._reasons(getattr(draft, key)) for key in _NOUNS}
        gone = {key: set(found) for key, found in reasons.items()}
        for key, found in reasons.items():
            if found:
                draft.warnings.append(_left_out(getattr(draft, key), _NOUNS[key], found))
        sites = {str(draft.nodes[at].fields.get("id")).strip() for at in gone["nodes"]}
        spans: set[str] = set()
        for key in ("spans", "links") if sites or gone["spans"] else ():
            lines: list[Record] = getattr(draft, key)
            more = [
                at
                for at, line in enumerate(lines)
                if at not in gone[key] and _needs(line, sites, spans)
            ]
            gone[key].update(more)
            spans = {str(lines[at].fields.get("id") or f"S{at + 1}") for at in gone[key]}
            if more:
                draft.warnings.append(
                    f"Left out {counted(len(more), _NOUNS[key])} with a site or span that is not "
                    f"in service: {listing(_name(lines[at]) for at in more)}."
                )
        self._report_kept(draft, gone)
        return gone

    def _reasons(self, items: Sequence[Record]) -> dict[int, str]:
        found = (
            (at, self.why_out(_status(item)))
            for at, item in enumerate(items)
            if STATUS in item.fields
        )
        return {at: word for at, word in found if word}

    def _report_kept(self, draft: Draft, gone: dict[str, set[int]]) -> None:
        words: set[str] = set()
        for key, noun in _NOUNS.items():
            items: list[Record] = getattr(draft, key)
            every = {cell for item in items if STATUS in item.fields for cell in _status(item)}
            if not every:
                continue
            kept = Counter(
                c for at, item in enumerate(items) if at not in gone[key] for c in _status(item)
            )
            words |= {_meaning(*cell)[1] for cell in every}
            for header in dict.fromkeys(header for header, _ in kept):
                verdicts = {_meaning(*cell)[0] for cell in every if cell[0] == header}
                if _is_something_else(header, verdicts):
                    draft.assumptions.append(
                        f"Not read of the {noun}s, as it is no status: {header!r}."
                    )
                else:
                    own = {text: count for (name, text), count in kept.items() if name == header}
                    self._report_column(draft, noun, header, own)
        used = {name for word in words for name in self._included_as(word)}
        draft.warnings += [
            f"--include-status (include_status=): nothing has the status {word!r:.80}."
            f"{suggest(word, sorted(words))}"
            for name, word in self._included.items()
            if name not in used
        ]

    def _report_column(self, draft: Draft, noun: str, header: str, kept: dict[str, int]) -> None:
        asked, unknown = Counter[str](), Counter[str]()
        for text, count in kept.items():
            verdict, word = _meaning(header, text)
            if verdict != "live":
                (asked if self._included_as(word) else unknown)[word] += count
        if asked:
            draft.assumptions.append(
                f"Counted as live, as asked: {counted(asked.total(), noun)} ({_tally(asked)})."
            )
        if unknown:
            draft.warnings.append(
                f"Kept {counted(unknown.total(), noun)} whose {header!r} is not known to mean in "
                f"service: {_tally(unknown)}. Write 'planned' or 'retired' for any that is not, "
                "and name the others with --include-status (include_status=)."
            )


def _status(item: Record) -> Status:
    return cast(Status, item.fields.get(STATUS, ()))


def _is_something_else(header: str, verdicts: set[Verdict]) -> bool:
    """A "State" may be Ohio, and an "In service" a date."""
    from ninepath.formats.networks.columns import VAGUE_STATUS_HEADERS, YES_OR_NO_HEADERS

    is_vague = _plain(header) in f"{VAGUE_STATUS_HEADERS}, {YES_OR_NO_HEADERS}".split(", ")
    says_gone = re.fullmatch(_OUT, _plain(header)) and "planned" not in _plain(header)
    return is_vague and not says_gone and "unknown" in verdicts and "out" not in verdicts


def _needs(line: Record, sites: set[str], spans: set[str]) -> bool:
    over = map(str, fields.as_list(line.fields.get("over") or ()))
    return not sites.isdisjoint(ends_of(line)) or not spans.isdisjoint(over)


def _name(item: Record) -> str:
    return str(item.fields.get("id") or " - ".join(ends_of(item)))


def _tally(words: Counter[str]) -> str:
    return listing((f"{count:,} {word!r:.40}" for word, count in words.items()), 10)


def _left_out(items: Sequence[Record], noun: str, reasons: dict[int, str]) -> str:
    words = Counter(reasons.values())
    first = next(iter(words))
    return (
        f"Left out {counted(len(reasons), noun)} not in service ({_tally(words)}): "
        f"{listing(_name(items[at]) for at in reasons)}. To count on some, give "
        f"--include-status {first if first.isalnum() else repr(first)} (include_status=)."
    )
