import { call, download, query } from "./api.js";
import { collectionChoice } from "./choice.js";
import { attempt, box, button, card, count, folded, form, hint, latestOnly, number, submit, warnings } from "./dom.js";
import { itemEditor } from "./editor.js";
import { filterEditor } from "./filter.js";
import { importer } from "./importer.js";
import { showCollectionMap } from "./map.js";
import { methodPicker } from "./methods.js";
import { showLeaderboard } from "./predicting.js";
import { snippets } from "./snippets.js";
import { PAGE_LENGTH, pager, tiles } from "./tiles.js";

const MAX_SIMILAR = 4 * PAGE_LENGTH;
const MAX_CONTAINING = 10_000;

export function collectionsView(methods) {
  const choice = collectionChoice();
  const picker = methodPicker(
    methods.filter((method) => method.operations.includes("matrix") && !method.needsFitting),
    "auto",
  );
  const editor = itemEditor("Query", "/query", { onFile: () => run(findSimilar) });
  const filter = filterEditor(() => run(...current));
  const result = box(
    "stack",
    card("No collection yet", hint("Import a file, or use the example molecules, to browse and search its items.")),
  );
  /** The view that is shown, with its argument, so that a new filter can show it again. */
  let current = [browse];
  const latest = latestOnly((signal, view, ...values) => view(signal, ...values));
  const run = (...view) => attempt(tools, () => latest(...(current = view)));

  const path = (rest) => `collections/${choice.name()}/${rest}`;
  const scope = () => ({ collection: choice.name(), naming: picker.request(), filter: filter.read() });
  const findSimilarTo = (id) => run(findSimilar, id);
  const saving = (name, route, request) =>
    button("Download CSV", () => attempt(tools, () => download(`${choice.name()}-${name}.csv`, route, request)));

  /** Keeps the keyboard on the pager when the page under it is replaced. */
  function show(made) {
    const pressed = result.contains(document.activeElement) && document.activeElement.textContent;
    result.replaceChildren(made);
    made.firstChild.scrollIntoView({ block: "nearest" });
    if (["Previous", "Next"].includes(pressed)) {
      [...made.querySelectorAll("button")].find((one) => one.textContent === pressed).focus();
    }
  }

  /** `cursors` has the `after` of each page so far. */
  async function browse(signal, cursors = [undefined]) {
    const condition = JSON.stringify(filter.read());
    const selection = query({ limit: PAGE_LENGTH, after: cursors.at(-1), filter: condition });
    const { items, next } = await call(path(`items?${selection}`), undefined, signal);
    const go = (page) => attempt(tools, () => latest(browse, [...cursors, next].slice(0, page + 1)));
    const entries = items.map((item) => ({ item }));
    show(
      card(
        condition ? "The items that pass the filter" : `All items of ${choice.name()}`,
        box(
          "row",
          saving("items", path(`export?${query({ filter: condition })}`)),
          pager(cursors.length - 1, next, go),
        ),
        items.length === 0 && hint("There are none."),
        await tiles(entries, signal, findSimilarTo),
      ),
    );
  }

  /** Pages through `found`, whose entries have an `id` and perhaps a `note`. */
  async function list(signal, { title, found, remarks, save }, page = 0) {
    const fetched = async ({ id, note }) => ({
      item: await call(path(`items/${encodeURIComponent(id)}`), undefined, signal),
      note,
    });
    const entries = await Promise.all(found.slice(page * PAGE_LENGTH, (page + 1) * PAGE_LENGTH).map(fetched));
    const go = (to) => attempt(tools, () => latest(list, { title, found, remarks, save }, to));
    const controls = box("row", save, pager(page, found.length > (page + 1) * PAGE_LENGTH, go));
    show(card(title, found.length > 0 && controls, remarks, await tiles(entries, signal, findSimilarTo)));
  }

  async function search(signal, request, title, note) {
    const answer = await call(path("search"), request, signal);
    await list(signal, {
      title: title(answer.hits.length),
      found: answer.hits.map((hit) => ({ id: hit.id, note: note?.(hit, answer) })),
      remarks: [hint(answer.reason), ...warnings(answer.warnings), snippets(path("search"), request)],
      save: saving("hits", path("search"), request),
    });
  }

  async function findSimilar(signal, id) {
    const sent = id === undefined ? (await editor.read()).sent : { ref: { collection: choice.name(), id } };
    await search(
      signal,
      { ...picker.request(), query: sent, k: MAX_SIMILAR, filter: filter.read() },
      (hits) => `The ${count(hits, "item")} nearest to ${id ?? "the query"}`,
      (hit, answer) => `${answer.kind} ${number(hit.value)}`,
    );
  }

  async function findContaining(signal) {
    // What is no SMILES may be a SMARTS pattern.
    const { sent } = await editor.read().catch((failure) => {
      return editor.word() ? { sent: { smarts: editor.word() } } : Promise.reject(failure);
    });
    await search(
      signal,
      { method: "subgraph", query: sent, k: MAX_CONTAINING, filter: filter.read() },
      (hits) => `${hits === MAX_CONTAINING ? "The first " : ""}${count(hits, "item")} with the fragment`,
    );
  }

  async function findDuplicates(signal) {
    const request = { filter: filter.read() };
    const answer = await call(path("duplicates"), request, signal);
    await list(signal, {
      title: `${count(answer.groups.length, "group")} of equal items`,
      found: answer.groups.flatMap((ids, group) => ids.map((id) => ({ id, note: `group ${group + 1}` }))),
      remarks: warnings(answer.warnings),
      save: saving("duplicates", path("duplicates"), request),
    });
  }

  const map = (signal) => showCollectionMap(result, scope(), signal, findSimilarTo);
  const rank = (signal) => showLeaderboard(result, scope(), signal);
  const views = { Browse: browse, Map: map, Duplicates: findDuplicates, "Learn the targets": rank };
  const tools = form(
    "Explore",
    (action) => latest(...(current = [action === "Find as a fragment" ? findContaining : findSimilar])),
    choice.root,
    editor.root,
    box("row", submit("Search"), submit("Find as a fragment", "")),
    filter.root,
    box(
      "row",
      Object.entries(views).map(([text, view]) => button(text, () => run(view))),
    ),
    folded("Choose the method", picker.parts),
  );

  async function open(signal) {
    const { items } = await call(path(`items?limit=${PAGE_LENGTH}`), undefined, signal);
    filter.reset(items);
    picker.choose();
    picker.fit(items.slice(0, 1));
    current = [browse];
    await browse(signal);
  }
  async function imported(name) {
    await choice.refresh();
    choice.select.value = name;
    await run(open);
  }
  choice.select.onchange = () => run(open);
  return {
    root: box("view", box("stack", importer(imported), tools), result),
    async shown() {
      const before = choice.select.value;
      await attempt(tools, choice.refresh);
      if (choice.select.value && choice.select.value !== before) {
        await run(open);
      }
    },
  };
}
