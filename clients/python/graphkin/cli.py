"""The command `graphkin`."""

import argparse
import json
import re
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

import requests

from .client import Client
from .errors import GraphkinError, GraphkinWarning
from .items import Json

# As in diff(1).
SAME, DIFFERENT, TROUBLE = 0, 1, 2
SIGNS = {"insert": "+", "delete": "-", "change": "~"}
FILE_NAME = re.compile(r"\.[a-z][a-z0-9]{1,8}$")

Outcome = tuple[Json, list[str], int]


def _setting(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not NAME=VALUE")
    try:
        return name, json.loads(value)
    except ValueError:
        return name, value


def _printable(line: str) -> str:
    """Names come from files, and must not steer the terminal."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in line)


def _item(client: Client, argument: str, options: Sequence[tuple[str, Any]]) -> Json:
    """A file's one item, or else a molecule in SMILES."""
    if not FILE_NAME.search(argument) and (len(argument) > 255 or not Path(argument).exists()):
        return {"smiles": argument}
    items = client.read(argument, **dict(options))
    if len(items) != 1:
        raise ValueError(f"{argument} holds {len(items)} items, and this takes one. Import it, and search.")
    return items[0]


def _about_method(answer: Json) -> str:
    return str(answer.get("reason") or f"The method is {answer['method']}.")


def _compare(client: Client, given: argparse.Namespace) -> Outcome:
    a, b = (_item(client, side, given.option) for side in (given.a, given.b))
    answer = client.run("compare", {"method": given.method, "params": dict(given.param), "a": a, "b": b})
    lines = [f"{answer['kind']} {answer['value']:.4g}", _about_method(answer)]
    if "bounds" in answer and not answer["converged"]:
        lines.append("The true value is from {lower:.4g} to {upper:.4g}.".format(**answer["bounds"]))
    return answer, lines, SAME


def _edit_line(edit: Json, arrow: str) -> str:
    place = f"edge {f' {arrow} '.join(map(str, edit['edge']))}" if "edge" in edit else f"node {edit['node']}"
    if edit["op"] == "change":
        return f"~ {place}: {edit['field']} from {edit.get('from')} to {edit.get('to')}"
    label = edit.get("from", edit.get("to"))
    return f"{SIGNS[edit['op']]} {place}" + ("" if label is None else f" ({label})")


def _diff(client: Client, given: argparse.Namespace) -> Outcome:
    a, b = (_item(client, side, given.option) for side in (given.a, given.b))
    answer = client.diff(a, b, match=given.match)
    arrow = "->" if a.get("graph", {}).get("directed") else "--"
    return answer, [_edit_line(edit, arrow) for edit in answer["edits"]], DIFFERENT if answer["edits"] else SAME


def _import(client: Client, given: argparse.Namespace) -> Outcome:
    options = {"id": given.id, "target": given.target, "skipBad": given.skip_bad or None} | dict(given.option)
    path = f"collections/{quote(given.collection, safe='')}/import"
    answer = client.upload(path, given.file, **{name: value for name, value in options.items() if value is not None})
    line = "Added {added:,} items and replaced {replaced:,}. The collection has {size:,}.".format(**answer)
    return answer, [line], SAME


def _search(client: Client, given: argparse.Namespace) -> Outcome:
    query = {"smarts": given.query} if given.smarts else _item(client, given.query, given.option)
    request = {"collection": given.collection, "query": query, "k": given.k, "threshold": given.threshold}
    request |= {"method": given.method, "params": dict(given.param) or None, "filter": dict(given.where) or None}
    answer = client.run("search", request, f"collections/{quote(given.collection, safe='')}/search")
    lines = [_about_method(answer), f"{answer['kind']:>10}  id"]
    lines += [f"{hit['value']:>10.4f}  {hit['id']}" for hit in answer["hits"]]
    return answer, lines, SAME


def _parser() -> argparse.ArgumentParser:
    def settings(parser: argparse.ArgumentParser, flag: str, text: str) -> None:
        parser.add_argument(flag, action="append", default=[], type=_setting, metavar="NAME=VALUE", help=text)

    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--url", help="the service; by default GRAPHKIN_URL, or localhost:8080")
    common.add_argument("--json", action="store_true", help="print the service's whole answer")
    settings(common, "--option", "how to read the files, such as directed=true")
    pair = argparse.ArgumentParser(add_help=False)
    for side in "ab":
        pair.add_argument(side, metavar=side.upper(), help="a file, or a molecule in SMILES")
    method = argparse.ArgumentParser(add_help=False)
    method.add_argument("--method", help="by default the service chooses")
    settings(method, "--param", "a parameter of the method")

    parser = argparse.ArgumentParser(prog="graphkin", description="Compares graphs, molecules and point sets.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    compare = commands.add_parser("compare", parents=[pair, method, common], help="say how alike two items are")
    compare.set_defaults(run=_compare)

    diff = commands.add_parser("diff", parents=[pair, common], help="list what changed; exit with 1 if anything did")
    diff.add_argument("--match", choices=["name", "structure"], help="by default names, if most are shared")
    diff.set_defaults(run=_diff)

    importing = commands.add_parser("import", parents=[common], help="add a file's items to a collection")
    importing.add_argument("collection")
    importing.add_argument("file")
    importing.add_argument("--id", metavar="COLUMN")
    importing.add_argument("--target", metavar="COLUMN")
    importing.add_argument("--skip-bad", action="store_true", help="leave out the rows that cannot be read")
    importing.set_defaults(run=_import)

    search = commands.add_parser("search", parents=[method, common], help="find the items nearest to a query")
    search.add_argument("collection")
    search.add_argument("query", help="a file, or a molecule in SMILES")
    search.add_argument("--smarts", action="store_true", help="the query is a SMARTS pattern")
    search.add_argument("-k", type=int, help="how many hits; by default 10")
    search.add_argument("--threshold", type=float, help="the least similarity, or the greatest distance")
    settings(search, "--where", "a condition on a column")
    search.set_defaults(run=_search)
    return parser


def _complain(kind: str, text: object) -> None:
    print(f"graphkin: {kind}{_printable(str(text))}", file=sys.stderr)


def main(arguments: Sequence[str] | None = None) -> int:
    given = _parser().parse_args(arguments)
    warnings.simplefilter("always", GraphkinWarning)
    warnings.showwarning = lambda message, *_, **__: _complain("warning: ", message)
    try:
        answer, lines, status = given.run(Client(given.url), given)
    except requests.ConnectionError:
        _complain("", "The service does not answer. Start it, or give its address with --url or GRAPHKIN_URL.")
        return TROUBLE
    except (GraphkinError, OSError, ValueError) as failure:
        _complain("", failure)
        return TROUBLE
    try:
        for line in [json.dumps(answer)] if given.json else map(_printable, lines):
            print(line)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as head, has all that it wants.
        sys.stderr.close()
    return int(status)
