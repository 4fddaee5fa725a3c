// Two items side by side, with links between what a plan matches.

import { colour } from "./dom.js";
import { places } from "./places.js";

const SIDE = 400;
const MAX_LINKS = 400;
const MAX_DRAWN = 5000;
const EDGES_AT_ONCE = 1000;
const MAX_LABELLED = 150;

/** Styles that are worked out for each element are slow, so a large item has none. */
function elementsOf(item, side, shift) {
  const spots = places(item);
  const labelled = item.graph && spots.length <= MAX_LABELLED;
  const size = Math.min(30, 150 / Math.sqrt(spots.length));
  const nodes = spots.map(([x, y], node) => ({
    data: {
      id: side + node,
      ...(labelled && { size, font: size / 2, label: String(item.graph.nodeLabels?.[node] ?? node) }),
    },
    position: { x: SIDE * (x + shift), y: SIDE * y },
  }));
  const edges = (item.graph?.edges ?? [])
    .slice(0, MAX_DRAWN)
    .map(([u, v]) => ({ data: { source: side + u, target: side + v, ...(labelled && { width: size / 10 }) } }));
  return [...nodes, ...edges];
}

function links(plan) {
  const heaviest = plan.values
    .map((_, entry) => entry)
    .sort((i, j) => plan.values[j] - plan.values[i])
    .slice(0, MAX_LINKS);
  return heaviest.map((entry) => ({
    data: {
      source: `a${plan.rows[entry]}`,
      target: `b${plan.columns[entry]}`,
      share: plan.values[entry] / plan.values[heaviest[0]],
    },
    classes: "link",
  }));
}

function style() {
  return [
    { selector: "node", style: { width: 6, height: 6, "background-color": colour("quiet") } },
    { selector: "edge", style: { width: 0.5, "curve-style": "haystack", "line-color": colour("quiet") } },
    {
      selector: "node[size]",
      style: {
        width: "data(size)",
        height: "data(size)",
        label: "data(label)",
        "font-size": "data(font)",
        "text-valign": "center",
        "text-max-width": 80,
        "text-wrap": "ellipsis",
        color: colour("text"),
        "background-color": colour("card"),
        "border-width": 1.5,
        "border-color": colour("quiet"),
      },
    },
    { selector: "edge[width]", style: { width: "data(width)" } },
    {
      selector: ".link",
      style: { width: 1.2, "line-color": colour("accent"), opacity: "mapData(share, 0, 1, 0.03, 0.45)" },
    },
    { selector: "edge.lit", style: { width: 3, opacity: 1, "line-color": colour("lit") } },
    {
      selector: "node.lit",
      style: { "background-color": colour("lit"), "border-color": colour("lit"), color: "#10141b" },
    },
  ];
}

export const canDraw = (item) => (item.graph?.nodeCount ?? (item.points ?? item.distances).length) <= MAX_DRAWN;

/** `container` must be on the page. Pointing at a node lights its matches. */
export function draw(container, a, b, plan) {
  const [first, second] = [elementsOf(a, "a", 0), elementsOf(b, "b", 1.3)];
  const view = cytoscape({
    container,
    elements: [...first, ...second].filter((one) => one.position),
    style: style(),
    layout: { name: "preset", padding: 20 },
    userZoomingEnabled: false,
    textureOnViewport: true,
  });
  // Edges come in parts, so that the page answers meanwhile.
  const waiting = [...first, ...second, ...(plan ? links(plan) : [])].filter((one) => !one.position);
  (function addSome() {
    if (waiting.length > 0 && !view.destroyed()) {
      view.add(waiting.splice(0, EDGES_AT_ONCE));
      setTimeout(addSome, 30);
    }
  })();
  const light = (elements) => {
    view.elements(".lit").removeClass("lit");
    elements.addClass("lit");
  };
  if (plan) {
    view.on("mouseover tap", "node", ({ target }) =>
      light(target.connectedEdges(".link").union(target.connectedEdges(".link").connectedNodes())),
    );
  }
  view.on("resize", () => view.fit(undefined, 20));
  return {
    destroy: () => view.destroy(),
    /** Lights shared subtrees: their roots, and all within their depth. */
    light(subtrees) {
      let lit = view.collection();
      for (const { nodesA, nodesB, level } of subtrees) {
        const roots = new Set([...nodesA.map((node) => `a${node}`), ...nodesB.map((node) => `b${node}`)]);
        let reach = view.nodes().filter((node) => roots.has(node.id()));
        for (let hop = 0; hop < level; hop++) {
          reach = reach.nodes().closedNeighborhood().union(reach);
        }
        lit = lit.union(reach);
      }
      light(lit);
    },
  };
}
