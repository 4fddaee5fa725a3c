"""Clients that .ci/run generates from openapi.yaml into target/clients. ContractTest has the Java one."""

import importlib
import subprocess
import time

import pytest

from conftest import ROOT

GENERATED = ROOT / "target" / "clients"
DRUGS = ROOT / "examples" / "drugs.csv"


def test_the_python_one_compares_imports_searches_and_follows_a_job(url, monkeypatch):
    monkeypatch.syspath_prepend(GENERATED / "python")
    api = importlib.import_module("openapi_client")
    client = api.ApiClient(api.Configuration(host=url))
    pair = api.CompareRequest(method="wasserstein", a=api.Item(points=[[0, 0]]), b=api.Item(points=[[3, 4]]))
    query = api.SearchRequest(method="wl-subtree", query=api.Item(smiles="OC(=O)c1ccccc1OC(C)=O"))
    jobs = api.JobsApi(client)

    assert api.SimilarityApi(client).compare(pair).value == 5
    assert api.CollectionsApi(client).import_file("from-python", ("drugs.csv", DRUGS.read_bytes())).size == 6
    assert api.SearchApi(client).search("from-python", query).hits[0].id == "aspirin"
    job = jobs.submit_job(api.JobRequest(compare=pair))
    while jobs.get_job(job.id).finished_at is None:
        time.sleep(0.05)
    assert jobs.get_job_result(job.id)["value"] == pytest.approx(5)


def test_the_typescript_one_does_too(url):
    subprocess.run(["node", GENERATED / "built" / "e2e" / "typescript.js", url, DRUGS], check=True)
