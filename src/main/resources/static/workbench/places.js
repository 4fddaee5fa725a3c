// Where the nodes or points of one item go, within a unit square.

/** Beyond this many nodes, forces would hold the page up. */
const MAX_FOR_FORCES = 150;

function hops(neighbours, from) {
  const distances = neighbours.map(() => -1);
  distances[from] = 0;
  const queue = [from];
  for (const node of queue) {
    for (const next of neighbours[node].filter((other) => distances[other] < 0)) {
      distances[next] = distances[node] + 1;
      queue.push(next);
    }
  }
  return distances;
}

/** Each axis is the difference in hops from two far nodes. A little jitter parts the nodes that would coincide. */
function byPivots(count, edges) {
  const neighbours = Array.from({ length: count }, () => []);
  for (const [u, v] of edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const rows = [];
  let nearest = hops(neighbours, 0);
  while (rows.length < 4) {
    rows.push(
      hops(
        neighbours,
        nearest.reduce((best, far, node) => (far > nearest[best] ? node : best), 0),
      ),
    );
    nearest = neighbours.map((_, node) => Math.min(...rows.map((row) => row[node])));
  }
  return neighbours.map((_, node) => [
    rows[0][node] - rows[1][node] + 0.7 * Math.cos(2.4 * node),
    rows[2][node] - rows[3][node] + 0.7 * Math.sin(2.4 * node),
  ]);
}

function byForces(start, edges) {
  const graph = cytoscape({
    headless: true,
    styleEnabled: true,
    layout: { name: "preset" },
    elements: [
      ...start.map(([x, y], node) => ({ data: { id: `n${node}` }, position: { x: 25 * x, y: 25 * y } })),
      ...edges.map(([u, v]) => ({ data: { source: `n${u}`, target: `n${v}` } })),
    ],
  });
  // A round takes time in the square of the nodes, so larger graphs get fewer.
  const numIter = Math.ceil(Math.min(300, 200_000 / start.length ** 2));
  graph.layout({ name: "cose", animate: false, randomize: false, gravity: 0.1, initialTemp: 50, numIter }).run();
  const found = graph.nodes().map((node) => [node.position("x"), node.position("y")]);
  graph.destroy();
  return found;
}

function fitted(places) {
  const ends = (pick) => [0, 1].map((axis) => places.reduce((end, place) => pick(end, place[axis]), places[0][axis]));
  const [low, high] = [ends(Math.min), ends(Math.max)];
  const size = Math.max(high[0] - low[0], high[1] - low[1]) || 1;
  return places.map((place) => place.map((x, axis) => (x - (low[axis] + high[axis]) / 2) / size));
}

/** Points are seen along their first two axes, and given distances stand on a circle. */
export function places(item) {
  if (item.graph) {
    const start = byPivots(item.graph.nodeCount, item.graph.edges);
    return fitted(start.length > MAX_FOR_FORCES ? start : byForces(start, item.graph.edges));
  }
  const turn = (2 * Math.PI) / (item.distances?.length ?? 1);
  return fitted(
    item.points?.map(([x, y = 0]) => [x, -y]) ?? item.distances.map((_, k) => [Math.cos(turn * k), Math.sin(turn * k)]),
  );
}
