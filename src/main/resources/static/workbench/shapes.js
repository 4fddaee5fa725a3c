// Two shapes laid over each other, before and after alignment. The first is coloured by its distance from the second.

import { call } from "./api.js";
import { colourScale, ends, ramp } from "./charts.js";
import { alert, attempt, box, yieldToPage, button, element, hint, number, table, warnings } from "./dom.js";
import { thinned, viewer } from "./viewer.js";

const MAX_DRAWN = 10_000;
const MAX_SEARCHED = 40_000;
const GREY = "#9aa5b5";

export const coordinates = (item) => item.points ?? item.graph?.nodeFeatures;

/** For each point, the distance to the nearest target. The targets are swept outwards along their first axis. */
async function nearestDistances(points, targets) {
  const sorted = targets.toSorted((p, q) => p[0] - q[0]);
  const [xs, ys, zs] = [0, 1, 2].map((axis) => Float64Array.from(sorted, (point) => point[axis]));
  const distances = [];
  for (const [x, y, z] of points) {
    let [low, high] = [0, xs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = xs[middle] < x ? [middle + 1, high] : [low, middle];
    }
    let best = Infinity;
    for (const step of [1, -1]) {
      for (let k = step > 0 ? low : low - 1; k >= 0 && k < xs.length && (xs[k] - x) ** 2 < best; k += step) {
        best = Math.min(best, (xs[k] - x) ** 2 + (ys[k] - y) ** 2 + (zs[k] - z) ** 2);
      }
    }
    if (distances.push(Math.sqrt(best)) % 500 === 0) {
      await yieldToPage();
    }
  }
  return distances;
}

export async function overlaidShapes(a, b, signal) {
  const target = coordinates(b.item);
  const view = viewer("The two shapes, overlaid");
  const legend = box("field");
  const outcome = box("stack");
  const poses = {};

  async function measure(name, points) {
    const drawn = thinned(points, MAX_DRAWN);
    poses[name] = { drawn, distances: await nearestDistances(drawn, thinned(target, MAX_SEARCHED)) };
  }
  function show(name) {
    const { drawn, distances } = poses[name];
    // Both poses have one scale, so that their colours can be compared.
    const most = Math.max(...Object.values(poses).map((pose) => ends(pose.distances)[1]));
    const behind = thinned(target, MAX_DRAWN);
    const colours = distances.map((distance) => `rgb(${ramp(most > 0 ? distance / most : 0)})`);
    view.show([...behind, ...drawn], [...behind.map(() => GREY), ...colours]);
    legend.replaceChildren(colourScale("Distance to the grey shape", 0, most));
    before.ariaPressed = String(name === "before");
    after.ariaPressed = String(name === "after");
  }
  async function align() {
    const fit = await call("register", { source: a.sent, target: b.sent, algorithm: "global" }, signal);
    const left = await call("compare", { method: "chamfer", a: { points: fit.points }, b: b.sent }, signal);
    await measure("after", fit.points);
    const overlap = Math.round((100 * fit.support.length) / fit.points.length);
    const rows = fit.matrix.map((row, axis) => [...row, fit.translation[axis]].map((x) => number(+x.toFixed(9))));
    outcome.replaceChildren(
      element("p", {}, `After alignment the chamfer distance is ${number(left.value)}.`),
      hint(`${overlap}% of the first shape lies on the second. This rotation and shift move it there:`),
      table(["x", "y", "z", "Shift"], rows),
      ...warnings(fit.warnings),
    );
    [start.hidden, before.hidden, after.hidden] = [true, false, false];
    show("after");
    after.focus();
  }

  const start = button("Align", () => attempt(root, align), "primary");
  const [before, after] = ["Before", "After"].map((text) =>
    Object.assign(
      button(text, () => show(text.toLowerCase())),
      { hidden: true },
    ),
  );
  const controls = box("row", start, before, after, hint("Drag the picture, or use the arrow keys, to turn it."));
  const root = box("stack", controls, view.root, legend, outcome, alert());
  await measure("before", coordinates(a.item));
  show("before");
  return [root];
}
