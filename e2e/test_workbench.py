import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import graphkin
import numpy as np
import pytest
from playwright.sync_api import expect, sync_playwright

from conftest import KEY

HOSTILE = "<img src=x onerror=alert(1)>'\""
QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
WATCH_TASKS = """window.longest = 0;
new PerformanceObserver((list) => list.getEntries().forEach((task) => (longest = Math.max(longest, task.duration))))
  .observe({ type: "longtask" });"""

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def visit(browser, url):
    """Opens a view. The test fails on a console error, a dialog or a request beyond the service."""
    troubles = []

    def opened(view, address=url, refusals=False, **context):
        page = browser.new_context(**{"viewport": {"width": 1280, "height": 860}, **context}).new_page()
        # The browser itself logs every answer that is a refusal.
        excused = re.compile(r"status of 4\d\d" if refusals else "$^")
        page.on("console", lambda line: line.type != "error" or excused.search(line.text) or troubles.append(line.text))
        page.on("pageerror", troubles.append)
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url.startswith(address) or troubles.append(request.url))
        page.set_default_timeout(30_000)
        page.add_init_script(WATCH_TASKS)
        page.goto(f"{address}/#{view}")
        return page

    yield opened
    for context in browser.contexts:
        context.close()
    assert troubles == []


def picture(page, name):
    """With SCREENSHOTS naming a folder, pictures are kept there, and the page's longest pause is printed."""
    if folder := os.environ.get("SCREENSHOTS"):
        page.wait_for_timeout(1500)
        page.screenshot(path=Path(folder, f"{name}.png"), full_page=True)
        print(f"{name}: the longest task took {page.evaluate('() => longest'):.0f} ms")


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def send_file(chooser, name, text):
    chooser.set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def test_every_example_gives_a_result_in_one_click(visit):
    page = visit("")
    for name, method in {
        "Caffeine and theobromine": "wl-subtree",
        "Dopamine and adrenaline": "fused-gromov-wasserstein",
        "Two tadpoles": "gromov-wasserstein",
        "Circle and spiral": "wasserstein",
    }.items():
        click(page, name)
        expect(page.get_by_role("heading", name=method, exact=True)).to_be_visible()
        expect(page.locator(".drawing canvas").first).to_be_visible()
        picture(page, method)


def test_a_comparison_by_keyboard_and_its_snippets_agree(visit):
    page = visit("compare")
    page.get_by_label("First item", exact=True).focus()
    for text in ("x,y\n0,0", "x,y\n3,4"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
        page.keyboard.press("Tab")
    page.keyboard.type("max-sliced")
    page.keyboard.press("Enter")

    expect(page.locator(".value")).to_have_text("5")
    for language, command in (("curl", ["bash", "-c"]), ("Python", [sys.executable, "-c"])):
        output = subprocess.check_output([*command, page.locator(f"pre[aria-label={language}]").text_content()])
        assert float(re.search(rb"value.: ?([\d.]+)", output)[1]) == pytest.approx(5)


def test_errors_stand_beside_the_field_at_fault(visit):
    page = visit("compare", refusals=True)
    first, second = (page.get_by_label(f"{place} item", exact=True) for place in ("First", "Second"))
    first.fill("CCO")
    second.fill("C1CC")
    click(page, "Compare")
    expect(second).to_have_accessible_description(re.compile("not valid SMILES"))

    second.fill("CCN")
    page.get_by_text("Parameters").click()
    page.get_by_label("iterations").fill("-1")
    click(page, "Compare")
    expect(page.get_by_label("iterations")).to_have_accessible_description(re.compile("at least 0"))
    expect(second).to_have_accessible_description("")
    picture(page, "error")


def test_a_collection_is_mapped_and_searched(visit):
    page = visit("collections")
    click(page, "Use the example molecules")
    page.get_by_label("Item", exact=True).select_option("caffeine")
    expect(page.get_by_role("row").nth(1)).to_contain_text("theo")
    picture(page, "collections")
    page.locator(".heat").click(position={"x": 3, "y": 3})
    expect(page.get_by_role("columnheader").first).not_to_have_text("Nearest to caffeine")


def test_a_late_answer_does_not_replace_a_newer_one(visit):
    page = visit("collections")
    held = []
    page.route(
        "**/search", lambda route: route.continue_() if "caffeine" in route.request.post_data else held.append(route)
    )
    with page.expect_request("**/search") as first:
        click(page, "Use the example molecules")
    with page.expect_event("requestfailed", lambda request: request == first.value):
        page.get_by_label("Item", exact=True).select_option("caffeine")
    expect(page.get_by_role("columnheader").first).to_have_text("Nearest to caffeine")
    assert [alert.text_content() for alert in page.locator(".error").all() if alert.text_content()] == []


def test_a_failed_upload_says_where_and_stores_nothing(visit, url):
    page = visit("collections", refusals=True)
    send_file(page.get_by_label("File"), "broken.csv", "name,smiles\na,CCO\nb,CCN\nc,C1CC\n")
    expect(page.get_by_label("File")).to_have_accessible_description(re.compile("line 4"))
    assert "broken" not in str(graphkin.Client(url).get("collections"))


def test_labels_ids_and_targets_stay_text(visit):
    graph = {"edges": [[0, 1]], "nodeLabels": [HOSTILE, "b"]}
    page = visit("compare")
    for place in ("First", "Second"):
        page.get_by_label(f"{place} item", exact=True).fill(json.dumps({"graph": graph}))
    click(page, "Compare")
    expect(page.get_by_role("table")).to_contain_text("<img src=x")
    assert b'"value":1' in subprocess.check_output(["bash", "-c", page.locator("pre").first.text_content()])
    assert page.locator("img").count() == 0

    page.get_by_role("link", name="Collections").click()
    lines = [json.dumps({"graph": graph, "id": HOSTILE + str(number), "target": HOSTILE}) for number in range(3)]
    send_file(page.get_by_label("File"), "hostile.jsonl", "\n".join(lines))
    expect(page.get_by_role("row").nth(1)).to_contain_text(HOSTILE)
    assert page.locator("img").count() == 0


def test_models_are_trained_scored_and_cancelled(visit):
    page = visit("collections")
    click(page, "Use the example molecules")
    expect(page.get_by_role("heading", name="Neighbours")).to_be_visible()
    page.get_by_role("link", name="Models and jobs").click()
    page.get_by_label("Collection").select_option("molecules")
    click(page, "Train")
    expect(page.get_by_text("Stored as molecules-dmpnn.")).to_be_visible()
    expect(page.get_by_role("img", name="Loss curves")).to_be_visible()
    picture(page, "models")

    page.get_by_label("Name of the model").fill("endless")
    page.get_by_text("Parameters").click()
    page.get_by_label("epochs").fill("1000000")
    page.get_by_label("patience").fill("0")
    click(page, "Train")
    expect(page.get_by_role("heading", name="fit: running")).to_be_visible()
    click(page, "Cancel")
    expect(page.get_by_role("heading", name="fit: cancelled")).to_be_visible()

    page.get_by_label("Method", exact=True).select_option("wl-subtree")
    click(page, "Evaluate")
    expect(page.get_by_text("Guessing scores 0.")).to_be_visible()
    picture(page, "evaluation")


def test_a_thousand_items_and_two_thousand_nodes_are_drawn(visit, url):
    random = np.random.default_rng(0)
    clouds = [random.normal(0, [1 + number % 4, 1], (20, 2)) for number in range(1100)]
    graphkin.Client(url).add(
        "many", clouds, ids=[f"c{number}" for number in range(1100)], targets=[n % 4 for n in range(1100)]
    )
    page = visit("collections")
    page.get_by_label("Collection").select_option("many")
    page.get_by_label("Method", exact=True).select_option("fspool")
    click(page, "Map")
    expect(page.get_by_role("heading", name="the first 1,000 items")).to_be_visible()
    expect(page.get_by_role("row")).to_have_count(9)
    picture(page, "thousand")

    page = visit("compare")
    grid = [
        (node, node + step)
        for node in range(2000)
        for step in (1, 50)
        if node + step < 2000 and (node + step) % 50 >= node % 50
    ]
    for place in ("first", "second"):
        send_file(page.get_by_label(f"File for the {place}"), "grid.edges", "".join(f"{u} {v}\n" for u, v in grid))
    click(page, "Compare")
    expect(page.locator(".value")).to_have_text("1")
    expect(page.locator(".drawing canvas").first).to_be_visible()
    picture(page, "grid")


def test_it_works_with_a_key_in_the_dark_on_a_narrow_screen(visit, guarded_url):
    narrow = {"viewport": {"width": 375, "height": 700}, "color_scheme": "dark"}
    page = visit("compare", guarded_url, http_credentials={"username": "", "password": KEY}, **narrow)
    click(page, "Caffeine and theobromine")
    expect(page.locator(".value")).to_have_text("0.9066")
    picture(page, "narrow")
    for view in ("Collections", "Models and jobs", "Compare"):
        page.get_by_role("link", name=view).click()
        expect(page.get_by_role("link", name=view)).to_have_attribute("aria-current", "page")
        assert page.evaluate("() => document.documentElement.scrollWidth") == 375
