"""The commands that the docs show run as they stand."""

import json
import os
import re
import subprocess
import sys

import pytest

from conftest import ROOT

PAGES = [*sorted((ROOT / "docs" / "tutorials").glob("*.md")), ROOT / "docs" / "python.md", ROOT / "README.md"]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_python_prints_what_its_comments_say(page, url):
    code = "".join(blocks(page, "python"))
    output = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, env=os.environ | {"GRAPHKIN_URL": url})
    assert output.decode().splitlines() == re.findall(r"^# > (.*)", code, re.MULTILINE)


def test_the_readmes_requests_are_answered(url):
    requests = [block for block in blocks(ROOT / "README.md", "sh") if block.startswith("curl")]
    assert requests
    for request in requests:
        answer = subprocess.check_output(["bash", "-c", request.replace("localhost:8080", url)], cwd=ROOT)
        assert "code" not in json.loads(answer)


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
