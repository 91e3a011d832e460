"""The words of a page, without a browser."""

import html
import re


def text_of(page, name):
    """The findings are the verdict, and its details beside the map."""
    names = ["verdict", name] if name == "findings" else [name]
    sections = (re.search(rf'<section id="{one}".*?</section>', page, re.S)[0] for one in names)
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", " ".join(sections))).split())
