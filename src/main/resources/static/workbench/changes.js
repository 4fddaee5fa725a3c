// The diff of two graphs: a list of the changes, and a drawing of where they are.

import { call } from "./api.js";
import { box, button, colour, count, element, hint, shown, table, warnings } from "./dom.js";
import { places } from "./places.js";

const MAX_LISTED = 100;
/** Larger graphs are drawn only around a few changes. */
const MAX_NODES = 60;
const CHANGES_DRAWN = 5;
const NEIGHBOURS_DRAWN = 3;
const VERBS = { insert: "inserted", delete: "deleted", change: "changed" };

const names = (graph) => graph.nodeIds ?? Array.from({ length: graph.nodeCount }, (_, node) => String(node));

/** Both graphs as one. Its nodes are those of `a`, and then those that only `b` has. */
function union(a, b, { matching, edits }) {
  const labels = [...names(a)];
  const fromB = new Map(matching.map(([u, v]) => [v, u]));
  const inA = new Map(labels.map((name, node) => [name, node]));
  const inB = new Map(names(b).map((name, node) => [name, fromB.get(node) ?? labels.push(name) - 1]));
  const neighbours = labels.map(() => []);
  for (const [u, v] of a.edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const changes = edits.map((edit) => {
    const ends = (edit.edge ?? [edit.node]).map(String);
    const values = edit.op === "change" ? ` ${edit.field}: ${shown(edit.from)} → ${shown(edit.to)}` : "";
    return {
      op: edit.op,
      nodes: ends.map((name) => (edit.op === "insert" ? inB : inA).get(name)),
      text: ends.join(a.directed ? " → " : " – ") + values,
    };
  });
  return { labels, neighbours, edges: a.edges, directed: a.directed, changes };
}

function nodesAround(graph, changes) {
  if (graph.labels.length <= MAX_NODES) {
    return [...graph.labels.keys()];
  }
  const most = changes.length === 1 ? 4 * NEIGHBOURS_DRAWN : NEIGHBOURS_DRAWN;
  const ends = changes.slice(0, CHANGES_DRAWN).flatMap((change) => change.nodes);
  return [...new Set([...ends, ...ends.flatMap((node) => graph.neighbours[node].slice(0, most))])];
}

function style(directed) {
  const coloured = (op) => [
    { selector: `node.${op}`, style: { "background-color": colour(op), color: colour(op), width: 14, height: 14 } },
    { selector: `edge.${op}`, style: { "line-color": colour(op), "target-arrow-color": colour(op), width: 3 } },
  ];
  const text = { label: "data(label)", "font-size": 13, "text-max-width": 110, "text-wrap": "ellipsis" };
  const halo = { "text-outline-color": colour("card"), "text-outline-width": 2, "text-margin-y": -2 };
  const arrows = { "target-arrow-shape": directed ? "triangle" : "none", "target-arrow-color": colour("line") };
  return [
    {
      selector: "node",
      style: { ...text, ...halo, width: 9, height: 9, color: colour("text"), "background-color": colour("quiet") },
    },
    { selector: "edge", style: { ...arrows, width: 1.5, "curve-style": "bezier", "line-color": colour("line") } },
    ...Object.keys(VERBS).flatMap(coloured),
    { selector: "edge.delete", style: { "line-style": "dashed" } },
    {
      selector: ".chosen",
      style: { "underlay-color": colour("lit"), "underlay-opacity": 0.35, "underlay-padding": 7 },
    },
  ];
}

function elements(graph, changes, chosen, side) {
  const place = new Map(nodesAround(graph, changes).map((node, index) => [node, index]));
  const isDrawn = (nodes) => nodes.every((node) => place.has(node));
  const key = (nodes) => String(graph.directed ? nodes : nodes.toSorted());
  // Edges among the neighbours themselves would only hide the changes.
  const centres = new Set(changes.slice(0, CHANGES_DRAWN).flatMap((change) => change.nodes));
  const isNear = (nodes) => graph.labels.length <= MAX_NODES || nodes.some((node) => centres.has(node));
  const drawn = graph.changes.filter((change) => isDrawn(change.nodes));
  const replaced = new Set(drawn.filter((change) => change.op !== "insert").map((change) => key(change.nodes)));
  const edges = [
    ...graph.edges
      .filter((nodes) => isDrawn(nodes) && isNear(nodes) && !replaced.has(key(nodes)))
      .map((nodes) => ({ nodes })),
    ...drawn.filter((change) => change.nodes.length === 2),
  ];
  const classes = (change) => [change?.op, change && change === chosen && "chosen"].filter(Boolean);
  const spots = places({
    graph: { nodeCount: place.size, edges: edges.map(({ nodes }) => nodes.map((node) => place.get(node))) },
  });
  return [
    ...[...place].map(([node, index]) => ({
      data: { id: `n${node}`, label: graph.labels[node] },
      position: { x: side * spots[index][0], y: side * spots[index][1] },
      classes: classes(drawn.find(({ nodes }) => nodes.length === 1 && nodes[0] === node)),
    })),
    ...edges.map((edge) => ({
      data: { source: `n${edge.nodes[0]}`, target: `n${edge.nodes[1]}` },
      classes: classes(edge),
    })),
  ];
}

function summary(counts) {
  const parts = Object.entries(VERBS).flatMap(([op, verb]) =>
    ["node", "edge"].map((noun) => {
      const value = counts[`${noun}s${verb[0].toUpperCase()}${verb.slice(1)}`];
      return value > 0 && element("strong", { className: op }, `${count(value, noun)} ${verb}`);
    }),
  );
  return box("row counts", parts);
}

/** The parts of the page. `start` draws, once they are on it. */
export async function graphChanges(a, b, signal) {
  const diff = await call("diff", { a: a.sent, b: b.sent }, signal);
  const matched = [hint(`Nodes were matched by ${diff.match}.`), ...warnings(diff.warnings)];
  if (diff.edits.length === 0) {
    return { parts: [element("p", {}, "The graphs do not differ."), ...matched] };
  }
  const graph = union(a.item.graph, b.item.graph, diff);
  const canvas = element("div", { className: "drawing", role: "img", ariaLabel: "The changes" });
  const search = element("input", { type: "search", placeholder: "Find a node", ariaLabel: "Search the changes" });
  const list = box("field");
  const caption = hint();
  let view;

  function draw(changes, chosen) {
    view?.destroy();
    view = cytoscape({
      container: canvas,
      elements: elements(graph, changes, chosen, Math.min(canvas.clientWidth, 1.2 * canvas.clientHeight) - 60),
      style: style(graph.directed),
      layout: { name: "preset", padding: 20 },
      userZoomingEnabled: false,
    });
    view.on("resize", () => view.fit(undefined, 20));
    const part = chosen ? "the chosen change" : "the first changes in the list; choose one to see it alone";
    caption.textContent = graph.labels.length > MAX_NODES ? `Some neighbours of ${part}.` : "";
  }
  function update() {
    const found = graph.changes.filter((change) => change.text.toLowerCase().includes(search.value.toLowerCase()));
    const rows = found
      .slice(0, MAX_LISTED)
      .map((change) => [
        element("span", { className: change.op }, `${change.nodes.length === 1 ? "node" : "edge"} ${VERBS[change.op]}`),
        button(change.text, () => draw([change], change)),
      ]);
    const first = found.length > MAX_LISTED ? `; the first ${MAX_LISTED} are listed` : "";
    list.replaceChildren(hint(`${count(found.length, "change")}${first}.`), table(["Change", "Where"], rows));
    if (found.length > 0) {
      draw(found);
    }
  }
  search.oninput = update;
  const panes = box("wide", box("field", canvas, caption), box("field", search, list));
  return { parts: [summary(diff.counts), ...matched, panes], start: update, stop: () => view?.destroy() };
}
