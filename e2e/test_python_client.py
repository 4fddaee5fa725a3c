import io
import pickle
import warnings
from types import SimpleNamespace

import graphkin
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import requests
from graphkin.sklearn import Distance, Embedding, Kernel
from rdkit import Chem, DataStructs
from rdkit.Chem import rdFingerprintGenerator
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import directed_hausdorff
from scipy.spatial.transform import Rotation
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.svm import SVC

from conftest import KEY, ROOT

X, Y = np.array([[0, 0], [1, 0], [0, 2]]), np.array([[1, 1], [3, 0]])


@pytest.fixture
def client(url):
    return graphkin.Client(url)


def test_arrays_give_pots_cost_and_a_plan_with_their_masses(client):
    found = client.compare(X, Y, "wasserstein", include=["plan"])
    assert found.cost == pytest.approx(3.8333333333)
    assert found.plan.sum(axis=1) == pytest.approx([1 / 3] * 3)
    lopsided = client.compare(graphkin.item(X, masses=[1, 0, 0]), Y, "wasserstein", include=["plan"])
    assert lopsided.plan.toarray().tolist() == [[0.5, 0.5], [0, 0], [0, 0]]
    assert client.compare("CCO", "CN", "wwl", include=["plan"]).plan.shape == (3, 2)


def test_large_arrays_travel_as_files_and_give_scipys_answers(client):
    random = np.random.default_rng(0)
    x, y = random.normal(size=(2, 600, 3))
    found = client.compare(x, y, "hausdorff")
    assert found.value == pytest.approx(max(directed_hausdorff(x, y)[0], directed_hausdorff(y, x)[0]))
    assert (
        found.answer["hashes"] == client.compare({"points": x.tolist()}, {"points": y.tolist()}, "mmd").answer["hashes"]
    )
    costs = random.random((50, 50))
    assert client.transport(costs).plan.argmax(axis=1).tolist() == linear_sum_assignment(costs)[1].tolist()
    turn = Rotation.random(rng=random)
    assert client.register(x, turn.apply(x))["matrix"] == pytest.approx(turn.as_matrix())
    assert client.matrix([x, y], "chamfer", dtype=np.float32).dtype == np.float32


def test_networkx_graphs_and_sparse_matrices_give_grakels_kernel(client):
    graphs = [nx.path_graph("abc"), nx.cycle_graph(3)]
    for items in (graphs, [nx.to_scipy_sparse_array(graph) for graph in graphs]):
        assert client.matrix(items, "wl-subtree", iterations=1, normalize=False).tolist() == [[14, 12], [12, 18]]
    features, keys = client.features(graphs, "wl-subtree", iterations=1, normalize=False)
    assert (features @ features.T).toarray().tolist() == [[14, 12], [12, 18]]
    assert len(keys) == 3


@pytest.mark.parametrize("seed", range(10))
def test_a_weighted_graph_is_one_item_in_either_form(client, seed):
    graph = nx.gnm_random_graph(8, 12, seed, directed=seed % 2 == 0)
    nx.set_edge_attributes(graph, {edge: 2 + number for number, edge in enumerate(graph.edges)}, "weight")
    first, second = client.compare(
        graph, nx.to_scipy_sparse_array(graph), "gromov-wasserstein", structure="adjacency"
    ).answer["hashes"]
    assert first == second


def test_attributes_become_labels_and_features(client):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, dict(enumerate("CCO")), "element")
    nx.set_edge_attributes(graph, "-", "element")
    assert len(set(client.compare(graphkin.item(graph, label="element"), "OCC", "wl-subtree").answer["hashes"])) == 1
    graph.nodes[0]["features"] = np.ones(2)
    with pytest.raises(ValueError, match="Only 1 of 3 nodes"):
        graphkin.item(graph)


def test_the_services_errors_and_warnings_come_through(client):
    with pytest.raises(graphkin.GraphkinError, match="iterations") as refusal:
        client.compare("C", "N", "wl-subtree", iteration=2)
    assert pickle.loads(pickle.dumps(refusal.value)).pointer == "/params/iteration"
    with pytest.warns(graphkin.GraphkinWarning, match="ignored masses"):
        client.matrix([graphkin.item("CO", masses=[1, 2])], "wl-subtree")
    with pytest.raises(graphkin.GraphkinError, match="no target"):
        client.fit("never", ["C", "N"], "dmpnn")
    with pytest.raises(TypeError, match="Collection"):
        client.matrix("drugs", "wl-subtree")


def test_large_work_becomes_a_job_and_a_busy_service_is_asked_again(client, guarded_url):
    clouds = list(np.random.default_rng(0).normal(size=(8, 100, 2)))
    with pytest.raises(graphkin.GraphkinError, match="API key"):
        graphkin.Client(guarded_url).get("jobs")
    patient, hasty = (graphkin.Client(guarded_url, KEY, retries=retries) for retries in (5, 0))
    assert np.array_equal(patient.matrix(clouds, "wasserstein"), client.matrix(clouds, "wasserstein"))
    assert patient.get("jobs")["jobs"][0]["operation"] == "matrix"
    with pytest.raises(graphkin.GraphkinError, match="slow down"):
        for _ in range(10_000):
            hasty.get("models")
    for _ in range(5):
        assert patient.get("models") == {"models": []}


def test_collections_indexes_and_models(client):
    drugs = client.import_file("client", ROOT / "examples" / "drugs.csv")
    client.create_index(drugs, "quick", "minhash")
    for way in ({"method": "wl-subtree"}, {"index": "quick"}):
        assert [hit.id for hit in client.search(drugs, drugs.ref("caffeine"), k=2, **way)] == [
            "caffeine",
            "theobromine",
        ]
    model = client.fit("client", drugs, "wl-subtree", predictor={"type": "knn", "k": 1})
    assert client.predict(model, ["CC(=O)Nc1ccccc1"]).tolist() == ["analgesic"]
    assert client.compare(drugs.ref("aspirin"), "CN", "wwl", include=["plan"]).plan.shape == (13, 2)
    assert client.node_embeddings(["CCO"], "eigenvector")[0].shape[0] == 3
    client.delete(model)
    client.delete(drugs)


def test_transformers_work_in_a_grid_search(url):
    # Both kinds have as many nodes, so only a kernel that looks at neighbours tells them apart.
    graphs = [make(size) for size in range(5, 14) for make in (nx.path_graph, nx.wheel_graph)]
    search = GridSearchCV(
        make_pipeline(Kernel(url=url), SVC(kernel="precomputed", C=100)), {"kernel__params__iterations": [0, 1]}, cv=3
    )
    assert search.fit(graphs, [0, 1] * 9).best_params_ == {"kernel__params__iterations": 1}
    assert search.best_score_ == 1

    clouds = [X + 5 * (number % 2) + number / 50 for number in range(12)]
    fitted = make_pipeline(Embedding("linear-wasserstein", url=url), LogisticRegression())
    assert cross_val_score(fitted, clouds, np.arange(12) % 2, cv=2).tolist() == [1, 1]


def test_a_distance_is_not_taken_for_a_kernel_in_silence(url):
    with pytest.warns(graphkin.GraphkinWarning, match="gamma"):
        Kernel("wwl", url=url).fit(["CCO", "CCN"])
    with warnings.catch_warnings(action="error"):
        Kernel("wwl", gamma=1, url=url).fit(["CCO", "CCN"])
        assert Distance(url=url).fit_transform([[[0]], [[2]]]).tolist() == [[0, 2], [2, 0]]


def test_what_would_be_dropped_or_misread_earns_a_warning():
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, "C", "element")
    with pytest.warns(graphkin.GraphkinWarning, match="label='element'"):
        graphkin.item(graph)
    with pytest.warns(graphkin.GraphkinWarning, match="edge_index"):
        graphkin.item(np.array([[0, 1, 2], [1, 2, 3]]))


def test_parameters_are_keywords_and_names_stand_for_collections(client):
    molecules = ["C" * length + atom for length in range(1, 7) for atom in "ON"]
    scores = client.evaluate(molecules, "wl-subtree", targets=["o", "n"] * 6, iterations=2, folds=3)
    assert [fold["params"]["iterations"] for fold in scores["folds"]] == [2, 2, 2]
    client.add("by-name", molecules, ids=molecules)
    assert client.search("by-name", "OCC", "wl-subtree", k=1)[0].id == "CCO"


@pytest.mark.parametrize("outages", [2, 99])
def test_an_outage_is_waited_out_or_its_error_names_the_job(url, monkeypatch, outages):
    client, send, left = graphkin.Client(url, retries=3), requests.Session.request, iter(range(outages))

    def flaky(session, verb, address, **options):
        if verb == "GET" and "/jobs/" in address and next(left, None) is not None:
            response = requests.Response()
            response.status_code = 503
            return response
        return send(session, verb, address, **options)

    monkeypatch.setattr(requests.Session, "request", flaky)
    if outages < 3:
        assert client.matrix([[[0]], [[2]]], "wasserstein", job=True)[0, 1] == 2
    else:
        with pytest.raises(graphkin.GraphkinError) as failure:
            client.matrix([[[0]], [[2]]], "wasserstein", job=True)
        assert failure.value.job in str(failure.value)


def test_rdkit_molecules_give_rdkits_tanimoto_and_keep_their_atom_numbers(client):
    molecules = [Chem.MolFromSmiles(smiles) for smiles in ("OC(=O)[C@H](C)N", "CC(C)C(=O)O")]
    generator = rdFingerprintGenerator.GetMorganGenerator(radius=2, includeChirality=True)
    expected = DataStructs.TanimotoSimilarity(*map(generator.GetSparseFingerprint, molecules))
    assert client.matrix(molecules, "morgan", chirality=True)[0, 1] == pytest.approx(expected)

    found = client.compare(*molecules, "morgan", chirality=True, include=["explanation"])
    assert found.value == pytest.approx(expected)
    assert sorted(found.answer["explanation"][0]["nodesA"]) == [0, 1, 2, 3]


def test_a_frame_becomes_items_and_hits_become_a_frame(client):
    columns = {"SMILES": ["CCO", "c1ccccc1"], "boils": [78.4, np.nan], "note": ["=drink", None]}
    frame = pd.DataFrame(columns, index=["ethanol", "benzene"])
    library = client.add("frame", graphkin.rows(frame, target="boils"))
    assert client.search(library, "OCC", "morgan", k=1) == [graphkin.Hit("ethanol", 1, 78.4, {"note": "=drink"})]
    assert client.matrix(frame, "morgan").tolist() == [[1, 0], [0, 1]]
    assert client.matrix(frame[["SMILES"]], "morgan").shape == (2, 2)

    exported = pd.read_csv(io.StringIO(client.csv("collections/frame/export")), index_col="id")
    assert exported.loc["ethanol"].tolist() == ["CCO", 78.4, "'=drink"]
    with pytest.raises(TypeError, match="smiles"):
        client.matrix(frame[["boils"]], "morgan")


def test_networkx_graphs_are_compared_by_name_and_by_edits(client):
    before, after = nx.karate_club_graph(), nx.karate_club_graph()
    after.remove_edge(0, 31)
    with pytest.warns(graphkin.GraphkinWarning, match="club"):
        assert [edit["edge"] for edit in client.diff(before, after)["edits"]] == [["0", "31"]]

    path, star = nx.path_graph(5), nx.star_graph(4)
    found = client.compare(path, star, "edit-distance", include=["matching"])
    assert found.bounds == (nx.graph_edit_distance(path, star),) * 2
    assert sorted(found.matching) == list(path)


def test_objects_of_pytorch_geometric_and_trimesh_are_items(client):
    """Both are known by their attributes alone."""
    both_ways = np.array([[0, 1, 1, 2], [1, 0, 2, 1]])
    data = SimpleNamespace(edge_index=both_ways, x=np.eye(2)[[0, 1, 0]], y=np.array([1]), num_nodes=3)
    path = {"graph": {"edges": [[0, 1], [1, 2]], "nodeLabels": [0, 1, 0]}}
    assert client.compare(data, path, "isomorphism").value == 1
    assert graphkin.item(data)["target"] == 1
    assert graphkin.item(SimpleNamespace(edge_index=both_ways[:, :3], num_nodes=3))["graph"]["directed"]

    corners = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]])
    square = SimpleNamespace(vertices=corners, faces=[[0, 1, 2], [1, 3, 2]])
    assert len(graphkin.item(square)["graph"]["edges"]) == 5
    found = client.compare(square, SimpleNamespace(vertices=corners + [0, 0, 2]))
    assert (found.answer["method"], found.cost) == ("chamfer", 8)


def test_any_route_is_reached(client, tmp_path):
    client.add("paged", [[number] for number in range(1100)], ids=[str(number) for number in range(1100)])
    client.put("collections/paged/items/last", {"points": [0]})
    client.delete("collections/paged/items/0")
    assert [item["id"] for item in client.pages("collections/paged/items")] == [*map(str, range(1, 1100)), "last"]
    client.download("collections/paged/export", tmp_path / "paged.jsonl")
    assert len((tmp_path / "paged.jsonl").read_text().splitlines()) == 1100
