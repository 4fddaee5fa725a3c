// Items as a grid of pictures with their names and columns.

import { call } from "./api.js";
import { box, yieldToPage, button, colour, count, element, hint, shown } from "./dom.js";
import { content } from "./editor.js";
import { drawMolecule } from "./molecule.js";
import { places } from "./places.js";
import { stillPicture } from "./viewer.js";

export const PAGE_LENGTH = 24;
const MAX_COLUMNS = 4;
const MAX_EDGES = 3000;
const SIDE = 256;

function graphPicture(item) {
  const canvas = element("canvas", { className: "picture", width: SIDE, height: SIDE, role: "img" });
  const context = canvas.getContext("2d");
  const spots = places(item).map((spot) => spot.map((x) => SIDE * (0.5 + 0.92 * x)));
  const radius = Math.max(1, Math.min(6, 25 / Math.sqrt(spots.length)));
  Object.assign(context, { strokeStyle: colour("quiet"), fillStyle: colour("accent"), lineWidth: radius / 3 });
  for (const [u, v] of item.graph.edges) {
    context.moveTo(...spots[u]);
    context.lineTo(...spots[v]);
  }
  context.stroke();
  for (const spot of spots) {
    context.beginPath();
    context.arc(...spot, radius, 0, 2 * Math.PI);
    context.fill();
  }
  return Object.assign(canvas, { ariaLabel: `A graph of ${count(spots.length, "node")}` });
}

function picture(item, diagram) {
  const isSmall = item.graph?.edges.length <= MAX_EDGES && item.graph.nodeCount <= MAX_EDGES;
  const points = item.points ?? (item.graph?.nodeFeatures?.[0].length === 3 && !isSmall && item.graph.nodeFeatures);
  if (diagram) {
    return drawMolecule(diagram, item.molecule);
  } else if (points) {
    return stillPicture(points, colour("accent"), count(points.length, "point"));
  }
  return isSmall ? graphPicture(item) : hint(count(item.graph?.nodeCount ?? item.distances?.length ?? 0, "element"));
}

function tile({ item, note }, diagram, findSimilar) {
  const columns = Object.entries({ target: item.target, ...item.metadata }).filter(([, value]) => value !== undefined);
  const title = shown(Object.entries(item.metadata ?? {}).find(([key]) => /^(name|title)$/i.test(key))?.[1] ?? item.id);
  const lines = [
    ...(title === shown(item.id) ? [] : [["id", item.id]]),
    ...columns.filter(([key, value]) => value !== title && !/smiles/i.test(key)),
  ];
  const line = (tag, text) => element(tag, { title: text }, text);
  return element(
    "article",
    { className: "tile", ariaLabel: title },
    picture(item, diagram),
    line("strong", title),
    note && line("strong", note),
    lines.slice(0, MAX_COLUMNS).map(([key, value]) => line("span", `${key}: ${shown(value)}`)),
    findSimilar && button("Find similar", () => findSimilar(item.id)),
  );
}

/** Each entry is an `item` and perhaps a `note`. */
export async function tiles(entries, signal, findSimilar) {
  const molecules = entries.filter(({ item }) => item.molecule);
  const items = molecules.map(({ item }) => content(item));
  const { depictions } = items.length > 0 ? await call("depict", { input: { items } }, signal) : {};
  const grid = box("grid");
  for (const entry of entries) {
    grid.append(tile(entry, depictions?.[molecules.indexOf(entry)]?.diagram, findSimilar));
    await (entry.item.molecule ? undefined : yieldToPage());
  }
  signal.throwIfAborted();
  return grid;
}

/** Previous and Next for pages that are numbered from 0. */
export function pager(page, hasNext, go) {
  const step = (text, to, enabled) =>
    Object.assign(
      button(text, () => go(to)),
      { disabled: !enabled },
    );
  return box("row", step("Previous", page - 1, page > 0), hint(`Page ${page + 1}`), step("Next", page + 1, hasNext));
}
