// Ranks methods on a collection's targets, trains with one of them, and predicts for new items.

import { call, download, runJob } from "./api.js";
import {
  alert,
  attempt,
  box,
  button,
  card,
  count,
  element,
  form,
  hint,
  number,
  shown,
  submit,
  table,
  warnings,
} from "./dom.js";
import { content, itemEditor } from "./editor.js";
import { PAGE_LENGTH, tiles } from "./tiles.js";

/** Beyond this many items, only a linear predictor does without the matrix of all pairs. */
const MAX_MATRIX_ITEMS = 5000;

async function freeName(stem) {
  const taken = new Set((await call("models")).models.map((model) => model.name));
  let name = stem;
  for (let copy = 2; taken.has(name); copy++) {
    name = `${stem}-${copy}`;
  }
  return name;
}

function predictor(model, signal) {
  const editor = itemEditor("New items", "/input", { onFile: () => root.requestSubmit() });
  const result = box("stack");
  async function predict() {
    const { items } = await editor.readAll();
    const path = `models/${model}/predict`;
    const request = { input: { items: items.map((item) => ({ ...content(item), id: item.id })) } };
    const answer = await call(path, request, signal);
    const text = (value) => (typeof value === "number" && !Number.isInteger(value) ? number(value) : shown(value));
    const entries = items.slice(0, PAGE_LENGTH).map((item, row) => ({
      item: { ...item, id: answer.ids[row] },
      note: `Predicted: ${text(answer.predictions[row])}`,
    }));
    const first = items.length > PAGE_LENGTH ? `; the first ${PAGE_LENGTH} are shown` : "";
    const save = button("Download CSV", () => attempt(root, () => download("predictions.csv", path, request)));
    result.replaceChildren(
      box("row", save, hint(`${count(items.length, "prediction")}${first}.`)),
      ...warnings(answer.warnings),
      await tiles(entries, signal),
    );
  }
  const root = form(`Predict with ${model}`, predict, editor.root, box("row", submit("Predict")), result);
  return root;
}

/** Puts the ranking into `place`. Aborting the signal cancels its jobs. */
export async function showLeaderboard(place, { collection, naming }, signal) {
  const progress = element("progress", { ariaLabel: "Progress" });
  const moved = (share) => share > 0 && (progress.value = share);
  place.replaceChildren(card("Trying methods by cross-validation…", progress));
  const input = { collection };
  const methods = naming.method === "auto" ? undefined : [naming];
  const { size } = await call(`collections/${collection}`, undefined, signal);
  const scalable = size > MAX_MATRIX_ITEMS ? { type: "linear" } : undefined;
  const scores = await runJob({ evaluate: { methods, input, folds: 5, predictor: scalable } }, signal, moved).catch(
    (failure) => {
      if (!signal.aborted) {
        place.replaceChildren();
      }
      throw failure;
    },
  );
  const trained = box("stack");

  async function train({ method, params, predictor: settings }) {
    const name = await freeName(`${collection}-${method}`.slice(0, 95));
    const fitted = await runJob({ fit: { name, method, params, predictor: settings, input } }, signal, () => {});
    trained.replaceChildren(...warnings(fitted.warnings), predictor(name, signal));
    trained.querySelector("textarea").focus();
  }
  const rows = scores.leaderboard.map((standing, rank) => [
    standing.method,
    `${number(standing.mean)} ± ${standing.std.toPrecision(2)}`,

    button("Train", () => attempt(ranking, () => train(standing)), rank === 0 ? "primary" : ""),
  ]);
  const ranking = card(
    `The best method is ${scores.leaderboard[0].method}`,
    table(["Method", `Mean ${scores.metric}`, ""], rows),
    hint(`Scores are means over 5 folds. Guessing scores ${number(scores.baseline)}.`),
    warnings(scores.warnings),
    alert(),
  );
  place.replaceChildren(ranking, trained);
}
