import csv
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import graphkin
import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect, sync_playwright
from scipy.spatial.transform import Rotation

from conftest import KEY, ROOT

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
        page.wait_for_timeout(500)
        print(f"{name}: the longest task took {page.evaluate('() => longest'):.0f} ms")
        size = page.viewport_size
        for suffix, viewport in (("-phone", {"width": 375, "height": 700}), ("", size)):
            page.set_viewport_size(viewport)
            page.wait_for_timeout(300)
            page.screenshot(path=Path(folder, f"{name}{suffix}.png"), full_page=True)


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def send_file(chooser, name, text):
    chooser.set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def downloaded_rows(page):
    with page.expect_download() as download:
        click(page, "Download CSV")
    return list(csv.DictReader(Path(download.value.path()).read_text(encoding="utf-8-sig").splitlines()))


def open_example_molecules(visit, **options):
    page = visit("collections", **options)
    click(page, "Use the example molecules")
    expect(page.get_by_text(re.compile("Added .* to molecules"))).to_be_visible()
    expect(page.get_by_role("heading", name="All items of molecules")).to_be_visible()
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    return page


def test_every_example_gives_a_result_in_one_click(visit):
    page = visit("")
    for name, method, drawing in [
        ("Caffeine and theobromine", "morgan", "svg .shared"),
        ("Two versions of a network", "edge-overlap", ".drawing canvas"),
        ("A turned shell", "chamfer", ".cloud"),
        ("Two tadpoles", "gromov-wasserstein", ".drawing canvas"),
        ("Circle and spiral", "wasserstein", ".drawing canvas"),
    ]:
        click(page, name)
        expect(page.get_by_role("heading", name=method, exact=True)).to_be_visible()
        expect(page.locator(drawing).first).to_be_attached()
        picture(page, method)


def test_an_aromatic_ring_is_drawn_unlike_a_saturated_one(visit):
    page = visit("compare")
    page.get_by_label("First item", exact=True).fill("OC(=O)c1ccccc1")
    page.get_by_label("Second item", exact=True).fill("OC(=O)C1CCCCC1")
    click(page, "Compare")
    benzoic, saturated = (page.locator("svg.picture").nth(side) for side in range(2))
    # Nine bonds each, of which four and one are double.
    expect(benzoic.locator("line:not(.shared)")).to_have_count(13)
    expect(saturated.locator("line:not(.shared)")).to_have_count(10)
    expect(benzoic.locator(".shared")).to_have_count(3)


def test_a_drugs_analogues_are_found_and_downloaded(visit):
    page = visit("collections")
    table = (ROOT / "src/main/resources/static/workbench/molecules.csv").read_text()
    send_file(page.get_by_label("File", exact=True), "medicines.csv", table)
    expect(page.get_by_role("cell", name="ethanol")).to_be_visible()
    picture(page, "preview")
    click(page, "Import")
    expect(page.get_by_role("heading", name="All items of medicines")).to_be_visible()
    page.get_by_label("Query", exact=True).fill("Cn1cnc2c1c(=O)n(C)c(=O)n2C")
    click(page, "Search")
    expect(page.locator(".tile").first).to_contain_text("caffeinesimilarity 1")
    picture(page, "analogues")
    names = [row["id"] for row in downloaded_rows(page)]
    assert names[0] == "caffeine"
    assert names[1].startswith("theo")


def test_the_changes_between_two_large_networks_are_listed_by_name(visit):
    old = nx.relabel_nodes(nx.barabasi_albert_graph(5000, 3, seed=0), lambda node: f"host-{node}")
    new = old.copy()
    new.remove_edges_from(list(old.edges)[5::300])
    new.add_edge("host-4000", "printer")
    page = visit("compare")
    for place, graph in (("first", old), ("second", new)):
        send_file(
            page.get_by_label(f"File for the {place}"), "net.edges", "\n".join(nx.generate_edgelist(graph, data=False))
        )
    expect(page.get_by_text("50 edges deleted")).to_be_visible()
    picture(page, "networks")
    page.get_by_label("Search the changes").fill("printer")
    expect(page.get_by_role("row")).to_have_count(3)
    click(page, "host-4000 – printer")
    expect(page.get_by_text("Some neighbours of the chosen change.")).to_be_visible()


def test_two_meshes_are_aligned(visit):
    def terrain(side, turn):
        x, y = np.indices((side, side)).reshape(2, -1) / (side - 1)
        vertices = turn.apply(np.column_stack([x, y, 0.3 * np.sin(7 * x * x) * np.cos(4 * y)]))
        corners = [side * row + column + 1 for row in range(side - 1) for column in range(side - 1)]
        faces = [f"f {k} {k + 1} {k + side + 1} {k + side}" for k in corners]
        return "\n".join([*("v {} {} {}".format(*vertex) for vertex in vertices), *faces])

    page = visit("compare")
    send_file(page.get_by_label("File for the first"), "a.obj", terrain(30, Rotation.identity()))
    send_file(page.get_by_label("File for the second"), "b.obj", terrain(41, Rotation.from_rotvec([1, 2, 0.5])))
    expect(page.get_by_role("heading", name="chamfer")).to_be_visible()
    assert float(page.locator(".value").text_content()) > 0.3
    click(page, "Align")
    left = page.get_by_text("After alignment").text_content()
    # The points that stand for a surface are about 0.008 apart.
    assert float(left.split()[-1].rstrip(".")) < 0.01
    picture(page, "meshes")


def test_the_best_method_for_a_tu_set_is_found_and_predicts(visit, tmp_path):
    graphs = [(nx.path_graph, nx.star_graph)[number % 2](5 + number // 2) for number in range(40)]
    edges = np.array(nx.disjoint_union_all(graphs).to_directed().edges) + 1
    with zipfile.ZipFile(tmp_path / "TREES.zip", "w") as archive:
        archive.writestr("TREES_A.txt", "\n".join(f"{u}, {v}" for u, v in edges))
        archive.writestr("TREES_graph_indicator.txt", "".join(f"{k + 1}\n" * len(one) for k, one in enumerate(graphs)))
        archive.writestr("TREES_graph_labels.txt", "0\n1\n" * 20)
    page = visit("collections")
    page.get_by_label("File", exact=True).set_input_files(tmp_path / "TREES.zip")
    click(page, "Import")
    expect(page.get_by_role("heading", name="All items of TREES")).to_be_visible()
    picture(page, "graphs")
    click(page, "Learn the targets")
    page.get_by_role("button", name="Train").first.click()
    send_file(page.get_by_label("File for the new items"), "star.edges", "".join(f"0 {k}\n" for k in range(1, 13)))
    expect(page.locator(".tile")).to_contain_text("Predicted: 1")
    picture(page, "prediction")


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
    page.get_by_text("As curl and Python").click()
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
    page.get_by_label("Method", exact=True).select_option("wl-subtree")
    page.get_by_text("Parameters").click()
    page.get_by_label("iterations").fill("-1")
    click(page, "Compare")
    expect(page.get_by_label("iterations")).to_have_accessible_description(re.compile("at least 0"))
    expect(second).to_have_accessible_description("")
    picture(page, "error")


def test_a_collection_is_paged_filtered_mapped_and_searched_for_a_fragment(visit):
    page = open_example_molecules(visit, refusals=True)
    picture(page, "collections")
    click(page, "Next")
    expect(page.get_by_text("Page 2")).to_be_visible()

    page.get_by_label("Filter", exact=True).fill("alcohol")
    page.keyboard.press("Tab")
    expect(page.get_by_role("heading", name="pass the filter")).to_be_visible()
    assert len(downloaded_rows(page)) == page.locator(".tile").count() < 20
    page.get_by_label("Filter", exact=True).fill("")
    page.keyboard.press("Tab")

    page.get_by_label("Query", exact=True).fill("[#7]~[#6](=O)~[#7]")
    click(page, "Find as a fragment")
    expect(page.get_by_role("heading", name="with the fragment")).to_be_visible()
    expect(page.get_by_role("article", name="caffeine")).to_be_visible()
    click(page, "Duplicates")
    expect(page.get_by_role("heading", name="0 groups")).to_be_visible()

    click(page, "Map")
    expect(page.get_by_role("heading", name="under morgan")).to_be_visible()
    picture(page, "map")
    page.locator(".heat").click(position={"x": 3, "y": 3})
    expect(page.get_by_role("heading", name="nearest to")).to_be_visible()


def test_a_late_answer_does_not_replace_a_newer_one(visit):
    page = open_example_molecules(visit)
    page.route("**/search", lambda route: "ethanol" in route.request.post_data or route.continue_())
    with page.expect_request("**/search") as first:
        page.get_by_role("article", name="ethanol", exact=True).get_by_role("button").click()
    with page.expect_event("requestfailed", lambda request: request == first.value):
        page.get_by_role("article", name="1-propanol").get_by_role("button").click()
    expect(page.get_by_role("heading", name="nearest to 1-propanol")).to_be_visible()
    assert [alert.text_content() for alert in page.locator(".error").all() if alert.text_content()] == []


def test_a_bad_row_is_named_in_the_preview_and_can_be_skipped(visit, url):
    page = visit("collections", refusals=True)
    chooser = page.get_by_label("File", exact=True)
    send_file(chooser, "broken.csv", "name,smiles\na,CCO\nb,CCN\nc,C1CC\n")
    expect(chooser).to_have_accessible_description(re.compile("line 4"))
    assert "broken" not in str(graphkin.Client(url).get("collections"))
    page.get_by_label("Skip bad rows").check()
    click(page, "Import")
    expect(page.get_by_text("Added 2 items to broken. Left out 1 bad row.")).to_be_visible()


def test_labels_ids_and_targets_stay_text(visit):
    graph = {"edges": [[0, 1]], "nodeLabels": [HOSTILE, "b"]}
    page = visit("compare")
    page.get_by_label("First item", exact=True).fill(json.dumps({"graph": graph}))
    page.get_by_label("Second item", exact=True).fill(json.dumps({"graph": graph | {"nodeLabels": ["a", "b"]}}))
    click(page, "Compare")
    expect(page.get_by_role("table")).to_contain_text("<img src=x")
    page.get_by_text("As curl and Python").click()
    assert b'"value":1' in subprocess.check_output(["bash", "-c", page.locator("pre").first.text_content()])
    assert page.locator("img").count() == 0

    page.get_by_role("link", name="Collections").click()
    lines = [json.dumps({"smiles": "CO", "id": HOSTILE + str(number), "target": "=1+1"}) for number in range(3)]
    send_file(page.get_by_label("File", exact=True), "hostile.jsonl", "\n".join(lines))
    click(page, "Import")
    expect(page.locator(".tile").first).to_contain_text(HOSTILE)
    assert page.locator("img").count() == 0
    assert [row["target"] for row in downloaded_rows(page)] == ["'=1+1"] * 3


def test_models_are_trained_scored_and_cancelled(visit):
    page = open_example_molecules(visit)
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


def test_a_hundred_thousand_items_are_browsed_searched_and_mapped(visit, tmp_path):
    units = ["C", "N", "O", "C(=O)", "c1ccc(cc1)", "C(F)", "S", "C(C)", "C1CC1", "C(Cl)"]
    rows = [f"m{k},C{''.join(units[int(digit)] for digit in f'{k:05}')}C,{k / 7:.2f}" for k in range(100_000)]
    page = visit("collections")
    # Playwright would decode a buffer in the page, and that would count as a pause.
    (tmp_path / "many.csv").write_text("\n".join(["id,smiles,price", *rows]))
    page.get_by_label("File", exact=True).set_input_files(tmp_path / "many.csv")
    page.get_by_label("Target column").select_option("price")
    click(page, "Import")
    expect(page.get_by_role("heading", name="All items of many")).to_be_visible()
    page.get_by_role("button", name="Find similar").last.click()
    expect(page.get_by_role("heading", name="nearest to m23")).to_be_visible()
    page.get_by_label("Query", exact=True).fill("C1CC1")
    click(page, "Find as a fragment")
    expect(page.get_by_role("heading", name="The first 10,000 items with")).to_be_visible()
    click(page, "Map")
    expect(page.get_by_role("heading", name="A random sample of 500 items")).to_be_visible()
    picture(page, "large")


def test_it_works_with_a_key_in_the_dark_on_a_narrow_screen(visit, guarded_url):
    narrow = {"viewport": {"width": 375, "height": 700}, "color_scheme": "dark"}
    page = visit("compare", guarded_url, http_credentials={"username": "", "password": KEY}, **narrow)
    click(page, "Caffeine and theobromine")
    expect(page.locator(".value")).to_have_text("0.5294")
    picture(page, "narrow")
    for view in ("Collections", "Models and jobs", "Compare"):
        page.get_by_role("link", name=view).click()
        expect(page.get_by_role("link", name=view)).to_have_attribute("aria-current", "page")
        assert page.evaluate("() => document.documentElement.scrollWidth") == 375
