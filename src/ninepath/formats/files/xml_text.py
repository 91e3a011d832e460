"""XML as a light tree, without namespaces or entities, and with line numbers."""

from collections.abc import Iterator
from typing import overload
from xml.parsers import expat

from ninepath.errors import InputError
from ninepath.formats.files import limits


class Element:
    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag = tag
        self.attributes = attributes
        self.line = line
        self.children: list[Element] = []
        self.text = ""

    @overload
    def get(self, name: str) -> str | None: ...
    @overload
    def get(self, name: str, default: str) -> str: ...
    def get(self, name: str, default: str | None = None) -> str | None:
        return self.attributes.get(name, default)

    def all(self, tag: str, *deeper: str) -> Iterator["Element"]:
        """The elements at the end of this path of tags."""
        for child in self.children:
            if child.tag == tag:
                yield from child.all(*deeper) if deeper else (child,)

    def text_at(self, *tags: str) -> str | None:
        return next((element.text for element in self.all(*tags)), None)


def entities_refused(place: str) -> InputError:
    return InputError(
        f"{place}: the XML declares entities or defaults of its own, which are never expanded. "
        "Remove its DOCTYPE, and write their text out."
    )


def parse(text: str | bytes, place: str) -> Element:
    """The root element. Expat fetches nothing unless it is given a handler to do so."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    opened = [Element("", {}, 0)]
    texts: list[list[str]] = [[]]
    local_names: dict[str, str] = {}

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(opened) > limits.MOST_DEPTH:
            raise limits.too_deep(place)
        if ":" in "".join(attributes):
            attributes = {k.rpartition(":")[2]: v for k, v in attributes.items()} | attributes
        local = local_names.get(tag) or local_names.setdefault(tag, tag.rpartition(":")[2])
        element = Element(local, attributes, parser.CurrentLineNumber)
        opened[-1].children.append(element)
        opened.append(element)
        texts.append([])

    def end(tag: str) -> None:
        opened.pop().text = "".join(texts.pop()).strip()

    def refuse(*declaration: object) -> None:
        raise entities_refused(place)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: texts[-1].append(piece)
    parser.EntityDeclHandler = parser.AttlistDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        parser.Parse(text.strip(), True)
    except expat.ExpatError as error:
        raise InputError(
            f"{place}, line {error.lineno}: not valid XML: {expat.ErrorString(error.code)}. "
            "Mend it there, or save the file again."
        ) from None
    return opened[0].children[0]
