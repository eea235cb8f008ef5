"""Waiting for what Compare works out in the background."""

from app_driver import settle
from playwright.sync_api import expect


def wait_for_findings(page):
    """Until the jobs for the trees on screen have ended, and the page has been drawn from them."""
    settle(page)
    page.wait_for_function("window.phylovecFindings?.isDone", polling=25, timeout=90_000)
    settle(page)


def stop_the_first_search(page):
    """Once it has an answer. On a busy machine its end is minutes away; on a fast one, past."""
    longer = page.get_by_role("button", name="Search longer")
    expect(page.get_by_text("so far").or_(longer).first).to_be_visible(timeout=90_000)
    stop = page.get_by_role("button", name="Stop the search")
    stop.evaluate_all("buttons => buttons[0]?.click()")
    expect(longer).to_be_visible(timeout=90_000)
    settle(page)
