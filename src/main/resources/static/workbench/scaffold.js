// Two molecules side by side, with their largest common subgraph lit.

import { call } from "./api.js";
import { box, count, hint } from "./dom.js";
import { drawMolecule } from "./molecule.js";

const key = (u, v) => (u < v ? `${u} ${v}` : `${v} ${u}`);
const bondLabels = ({ edges, edgeLabels }) => new Map(edges.map(([u, v], edge) => [key(u, v), edgeLabels?.[edge]]));

/** Whether a bond of `graph` is found again in `other`, under a matching of their nodes. */
function sharedBonds(graph, other, pairs) {
  const [own, theirs, target] = [bondLabels(graph), bondLabels(other), new Map(pairs)];
  return (u, v) => {
    const image = key(target.get(u), target.get(v));
    return theirs.has(image) && theirs.get(image) === own.get(key(u, v));
  };
}

export async function sharedScaffold(a, b, signal) {
  const [{ depictions }, common] = await Promise.all([
    call("depict", { input: { items: [a.sent, b.sent] } }, signal),
    call("compare", { method: "common-subgraph", a: a.sent, b: b.sent, include: ["matching"] }, signal),
  ]);
  const backwards = common.matching.map(([u, v]) => [v, u]);
  const draw = ({ diagram }, { item }, other, pairs) =>
    diagram
      ? drawMolecule(diagram, item.molecule, sharedBonds(item.graph, other.item.graph, pairs))
      : hint("This molecule is too large to draw.");
  const size = common.converged ? "The largest part that they share" : "The largest shared part that was found";
  return [
    box("halves", draw(depictions[0], a, b, common.matching), draw(depictions[1], b, a, backwards)),
    hint(common.size > 0 ? `${size} is lit. It has ${count(common.size, "bond")}.` : "They share no bond."),
  ];
}
