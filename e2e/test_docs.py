"""The commands that the docs show run as they stand."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import graphkin
import pytest

from conftest import ROOT

PAGES = [*sorted((ROOT / "docs" / "tutorials").glob("*.md")), ROOT / "docs" / "python.md"]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_python_prints_what_its_comments_say(page, url):
    code = "".join(blocks(page, "python"))
    output = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, env=os.environ | {"GRAPHKIN_URL": url})
    assert output.decode().splitlines() == re.findall(r"^# > (.*)", code, re.MULTILINE)


def agrees(shown, answer):
    """The docs show some fields and the first entries of lists, with numbers rounded."""
    if isinstance(shown, dict):
        return all(name in answer and agrees(value, answer[name]) for name, value in shown.items())
    if isinstance(shown, list):
        return len(answer) >= len(shown) and bool(shown) == bool(answer) and all(map(agrees, shown, answer))
    return answer == (pytest.approx(shown, rel=1e-3) if isinstance(shown, float) else shown)


def test_the_guides_show_real_answers(url):
    graphkin.Client(url).import_file("drugs", ROOT / "examples" / "drugs.csv")
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    pattern = re.compile(r"```sh\n(curl[^`]*)```\n\n```json\n([^`]*)```")
    pairs = [pair for page in pages for pair in pattern.findall(page.read_text())]
    assert pairs
    for request, shown in pairs:
        answer = subprocess.check_output(["bash", "-c", request.replace("localhost:8080", url)], cwd=ROOT)
        assert agrees(json.loads(shown), json.loads(answer)), request


@pytest.mark.parametrize("page", [ROOT / "README.md", ROOT / "docs" / "command-line.md"], ids=lambda page: page.name)
def test_the_command_prints_what_is_shown(page, url):
    if "drugs" in [one["name"] for one in graphkin.Client(url).pages("collections")]:
        graphkin.Client(url).delete("collections/drugs")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"GRAPHKIN_URL": url, "PATH": path}
    for step in "".join(blocks(page, "console")).split("$ ")[1:]:
        command, shown = step.split("\n", 1)
        assert (
            subprocess.run(["bash", "-c", command], cwd=ROOT, env=environment, capture_output=True).stdout.decode()
            == shown
        )


def test_links_between_pages_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor else [""]
            assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings], (
                page.name,
                anchor,
            )
