// A seeded sample of a collection, as a map and as a heat map.

import { call, matrix, query } from "./api.js";
import { chartFrame, colourScale, ends, heatMap, showMap } from "./charts.js";
import { box, card, count, hint, warnings, yieldToPage } from "./dom.js";

const MAX_MAPPED = 500;

/** Puts the map into `place`. `choose` gets the id of an item that is clicked. */
export async function showCollectionMap(place, { collection, naming, filter }, signal, choose) {
  const selection = query({ limit: MAX_MAPPED, seed: 0, filter: JSON.stringify(filter) });
  const { items } = await call(`collections/${collection}/items?${selection}`, undefined, signal);
  const input = { items: items.map(({ id }) => ({ ref: { collection, id } })) };
  const values = await matrix({ ...naming, rows: input }, signal);
  const [layout, { clusters }] = await Promise.all([
    call("layout", { ...naming, input }, signal),
    call("cluster", { ...naming, input, k: Math.min(12, Math.ceil(Math.sqrt(items.length))), starts: 3 }, signal),
  ]);
  const { kind } = await call(
    "matrix",
    { ...naming, method: layout.method, rows: { items: [input.items[0]] } },
    signal,
  );
  const order = items
    .map((_, index) => index)
    .sort((i, j) => clusters[i] - clusters[j] || layout.coordinates[i][0] - layout.coordinates[j][0]);
  const frame = chartFrame("Map of the items");
  const chooseAt = (index) => choose(items[index].id);
  const [low, high] = ends(values);
  const map = box("field", frame.root, hint("Near items lie close, and colours are targets. Click one to search."));
  const pairs = box(
    "field",
    heatMap(values, order, kind === "similarity", chooseAt),
    kind === "similarity" ? colourScale("Similarity", low, high) : colourScale("Distance", high, low),
    hint("All pairs, in clusters."),
  );
  const title = `${items.length === MAX_MAPPED ? "A random sample of " : ""}${count(items.length, "item")}`;
  place.replaceChildren(
    card(`${title} under ${layout.method}`, hint(layout.reason), warnings(layout.warnings), box("halves", map, pairs)),
  );
  await yieldToPage();
  map.append(showMap(frame, items, layout.coordinates, chooseAt) || "");
}
