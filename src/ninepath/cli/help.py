"""The help: the commands by the question that they answer, and each command's options."""

import argparse
import textwrap
from collections.abc import Iterator, Mapping
from types import ModuleType
from typing import NoReturn

from ninepath.cli import output
from ninepath.errors import InputError
from ninepath.presentation.terminal import layout

QUESTIONS = {
    "Is my network read as I meant it?": ("info", "convert"),
    "What can I offer between two nodes?": ("route", "backup", "tradeoff", "reliability"),
    "How good is what I have sold?": ("evaluate", "sla", "audit"),
    "Which orders can I accept?": ("plan",),
    "Where is the network weak, and what should I build?": ("cuts", "upgrade"),
    "How do I show it to others?": ("report",),
    "Do the paper's results hold?": ("reproduce",),
}
_LAST_GROUPS = ("running", "output", "figures", "reading files")


def overview(commands: Mapping[str, ModuleType]) -> Iterator[str]:
    yield "usage: ninepath COMMAND ... | --version | --help"
    yield ""
    yield "Routes that meet an availability target, and the cuts most likely to fail."
    for question, names in QUESTIONS.items():
        yield from layout.heading(question)
        for name in names:
            summary = (commands[name].__doc__ or "").partition("\n")[0]
            yield layout.line(f"  {name:<13}{summary}", hang=15)
    yield ""
    yield (
        "A risk is anything that can fail: a node, a link, a span, or a group, such as a duct, "
        "that takes several links down together."
    )
    yield from layout.heading("Try:")
    yield from _example("ninepath route example:cities Amsterdam Munich --availability 99.99%")
    yield from _example("ninepath COMMAND --help")
    yield ""
    yield "Exit status: 0 answered, 1 target not met or no path, 2 bad input."


class Parser(argparse.ArgumentParser):
    """One command's. Its own options come first, and those for reading files last."""

    def __init__(self, name: str, command: ModuleType) -> None:
        # An abbreviation that works today would break when a like option is added.
        super().__init__(f"ninepath {name}", add_help=False, allow_abbrev=False)
        self._about = command.__doc__ or ""
        command.configure(self)
        output.group(self, "output").add_argument(
            "-h", "--help", action="help", help="show this help"
        )
        order = {title: at for at, title in enumerate(_LAST_GROUPS)}
        self._action_groups.sort(key=lambda group: order.get(group.title or "", -1))
        self._positionals.title = "arguments"
        needed = [_in_usage(action) for action in self._actions if not action.option_strings]
        needed += [_in_usage(a) for a in self._actions if a.option_strings and a.required]
        self.usage = " ".join([self.prog, *needed, "[options]"])

    def print_help(self, file: object = None) -> None:
        usage, *rest = self.format_help().splitlines()
        output.show([layout.line(usage, hang=7), *_described(self._about)])
        is_title = {f"{group.title}:" for group in self._action_groups}.__contains__
        output.show(layout.line(text, "strong") if is_title(text) else text for text in rest)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def _in_usage(action: argparse.Action) -> str:
    text = " ".join([*action.option_strings[-1:], str(action.metavar)])
    return {"?": f"[{text}]", "+": f"{text}..."}.get(str(action.nargs), text)


def _described(docstring: str) -> Iterator[str]:
    for paragraph in docstring.strip().split("\n\n"):
        lines = [text.strip() for text in paragraph.splitlines()]
        yield ""
        if lines[0].startswith("ninepath "):
            yield from (part for text in lines for part in _example(text))
        else:
            yield " ".join(lines)


def _example(command: str) -> list[str]:
    """Broken as a shell would take it."""
    if len(command) + 2 <= layout.width():
        return [f"  {command}"]
    *most, last = textwrap.wrap(
        command,
        max(layout.width() - 2, 1),
        initial_indent="  ",
        subsequent_indent="      ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [*(f"{text} \\" for text in most), last]
