"""The command, installed as a user would install it and run outside the checkout."""

import json
import os
import subprocess
import sys

import pytest

from conftest import ROOT

FILES = {
    "old.csv": "source,target\nweb,db\ndb,disk\nweb,cache\n",
    "new.csv": "source,target\nweb,db\ndb,disk\nweb,queue\x1b\n",
    "drugs.csv": "name,smiles,kind\nethanol,CCO,alcohol\nphenol,Oc1ccccc1,phenol\nbroken,C1CC,none\n",
}


def install(source, folder):
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    if source == "wheel":
        subprocess.check_call([*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT / "clients" / "python"])
    package = next(folder.glob("*.whl"), f"git+{ROOT.as_uri()}#subdirectory=clients/python")
    subprocess.check_call([*pip, "install", "--no-deps", "--target", folder / "site", package])


def command(source, folder, url):
    install(source, folder)
    for name, text in FILES.items():
        (folder / name).write_text(text)

    def run(*arguments):
        environment = os.environ | {"GRAPHKIN_URL": url, "PYTHONPATH": str(folder / "site")}
        program = folder / "site" / "bin" / "graphkin"
        return subprocess.run([program, *arguments], cwd=folder, env=environment, capture_output=True, text=True)

    return run


@pytest.fixture(scope="module")
def graphkin(tmp_path_factory, url):
    return command("wheel", tmp_path_factory.mktemp("wheel"), url)


def test_two_files_are_compared(graphkin):
    # Two of four edges are shared.
    assert graphkin("compare", "old.csv", "new.csv").stdout.splitlines()[0] == "similarity 0.5"
    answer = json.loads(graphkin("compare", "CCO", "CCN", "--method", "edit-distance", "--json").stdout)
    assert answer["value"] == 1


def test_it_installs_from_git(tmp_path, url):
    if not (ROOT / ".git").exists():
        pytest.skip("This is no git checkout.")
    assert "edge-overlap" in command("git", tmp_path, url)("compare", "old.csv", "new.csv").stdout


def test_diff_has_the_exit_codes_of_diff(graphkin):
    changed = graphkin("diff", "old.csv", "new.csv")
    assert changed.returncode == 1
    assert {"- node cache", "- edge web -- cache", "+ node queue\\x1b"} < set(changed.stdout.splitlines())
    same = graphkin("diff", "old.csv", "old.csv")
    assert (same.returncode, same.stdout) == (0, "")
    missing = graphkin("diff", "old.csv", "absent.csv")
    assert missing.returncode == 2
    assert "absent.csv" in missing.stderr


def test_a_file_is_imported_and_searched(graphkin):
    assert "line 4" in graphkin("import", "typed", "drugs.csv").stderr
    assert graphkin("import", "typed", "drugs.csv", "--skip-bad").stdout.startswith("Added 2 items")
    assert graphkin("search", "typed", "OCC", "-k", "1").stdout.splitlines()[-1].split() == ["1.0000", "ethanol"]
    assert graphkin("search", "typed", "--smarts", "[OH]c").stdout.splitlines()[-1].split()[1] == "phenol"
