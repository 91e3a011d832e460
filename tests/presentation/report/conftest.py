"""A page's text, and a real Chromium, for the tests marked `browser`."""

import os
import shutil

import pytest

from ninepath.presentation.report.page import write_report

OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture
def written(tmp_path):
    def write(network, **options):
        write_report(network, tmp_path / "report.html", **options)
        return (tmp_path / "report.html").read_text("utf-8")

    return write


def _without_browser(reason):
    if os.environ.get("NINEPATH_REQUIRE_BROWSER") == "1":
        pytest.fail(f"{reason}, and NINEPATH_REQUIRE_BROWSER is set", pytrace=False)
    pytest.skip(f"the report was not tried in a browser: {reason}")


@pytest.fixture(scope="module")
def browser():
    """Not for the whole session, as Playwright keeps an event loop running while it lives."""
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        _without_browser("chromium is not on PATH")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        _without_browser("playwright is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=OFFLINE)


@pytest.fixture
def opened(browser, tmp_path):
    """Write a report and open it. Any console message, dialog or request fails the test."""
    file, page, trouble = tmp_path / "report.html", browser.new_page(), []
    page.set_default_timeout(10_000)
    for event in ("console", "pageerror", "dialog", "websocket"):
        page.on(event, lambda message: trouble.append(str(message)))
    page.on("request", lambda asked: asked.url == file.as_uri() or trouble.append(asked.url))

    def open_report(network, **options):
        write_report(network, file, **options)
        page.goto(file.as_uri())
        return page

    yield open_report
    page.close()
    assert trouble == []
