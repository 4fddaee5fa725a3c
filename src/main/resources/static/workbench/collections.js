import { address, call, matrix, upload } from "./api.js";
import { chartFrame, heatMap, showMap } from "./charts.js";
import {
  attempt,
  blaming,
  box,
  button,
  card,
  element,
  field,
  form,
  hint,
  latestOnly,
  number,
  onDrop,
  setOptions,
  submit,
  table,
  warnings,
} from "./dom.js";
import { methodPicker } from "./methods.js";
import { snippets } from "./snippets.js";

const MOST_MAPPED = 1000;

/** A field that lists the stored collections. */
export function collectionChoice() {
  const select = element("select");
  return {
    select,
    root: field("Collection", select, "/input"),
    async refresh() {
      const { collections } = await call("collections");
      setOptions(
        select,
        collections.map(({ name, size }) => [name, `${name} (${size.toLocaleString("en")} items)`]),
      );
    },
    name() {
      if (!select.value) {
        throw Object.assign(new Error("Import a collection first."), { pointer: "/input" });
      }
      return select.value;
    },
  };
}

function importer(imported) {
  const chooser = element("input", { type: "file" });
  const name = element("input", { placeholder: "By default the file's" });
  const progress = element("progress", { hidden: true, ariaLabel: "Upload" });
  const report = box("field");
  const take = (file) =>
    attempt(root, async () => {
      const collection = name.value.trim() || file.name.replace(/\..*/, "").replace(/[^\w-]+/g, "-") || "items";
      report.replaceChildren();
      progress.hidden = false;
      // Once all is sent, the bar waits without a value while the service reads.
      const moved = (share) => (share < 1 ? (progress.value = share) : progress.removeAttribute("value"));
      try {
        const answer = await blaming("/file", () =>
          upload(`collections/${encodeURIComponent(collection)}/import`, file, moved),
        );
        report.append(
          hint(`Added ${answer.added} items to ${collection}, read as ${answer.format}.`),
          ...warnings(answer.warnings),
        );
        await imported(collection, file);
      } finally {
        progress.hidden = true;
        chooser.value = "";
      }
    });
  const example = async () =>
    take(new File([await (await fetch(address("workbench/molecules.csv"))).blob()], "molecules.csv"));
  const root = form(
    "Import a file",
    () => chooser.click(),
    field("Name", name, "/name"),
    field("File", chooser, "/file", hint("Or drop one here: SMILES, SDF, TU archives, graph files, point tables.")),
    progress,
    report,
    button("Use the example molecules", example),
  );
  chooser.onchange = () => take(chooser.files[0]);
  onDrop(root, take);
  return root;
}

/** The form that searches for one item's neighbours. */
function neighbours(collection, naming, items) {
  const select = element("select");
  const hits = box("stack");
  setOptions(
    select,
    items.map(({ id }) => [id, id]),
  );
  let shown = items[0].id;
  const show = (id) => {
    select.value = shown = id;
    root.requestSubmit();
  };
  async function search(signal) {
    const path = `collections/${collection}/search`;
    const request = { ...naming, k: 9, query: { ref: { collection, id: shown } } };
    const answer = await call(path, request, signal);
    const rows = answer.hits
      .filter((hit) => hit.id !== shown)
      .map((hit) => [button(hit.id, () => show(hit.id)), number(hit.value), String(hit.target ?? "")]);
    hits.replaceChildren(table([`Nearest to ${shown}`, answer.kind, "target"], rows), snippets(path, request));
  }
  const root = form(
    "Neighbours",
    latestOnly(search),
    field("Item", select, "/query", hint("Or click one in either picture.")),
    hits,
  );
  select.onchange = () => show(select.value);
  return { root, show: (index) => show(items[index].id) };
}

export function collectionsView(methods) {
  const choice = collectionChoice();
  const picker = methodPicker(
    methods.filter((method) => method.operations.includes("matrix") && !method.needsFitting),
    "wl-subtree",
  );
  const frame = chartFrame("Map of the items");
  const result = box(
    "stack",
    card("Map a collection", hint("Import a file, or use the example molecules, to see which items are alike.")),
  );

  async function explore(signal) {
    const collection = choice.name();
    const naming = picker.request();
    const { items, next } = await call(`collections/${collection}/items?limit=${MOST_MAPPED}`);
    const input = next ? { items: items.map(({ id }) => ({ ref: { collection, id } })) } : { collection };
    const values = await matrix({ ...naming, rows: input }, signal);
    const [layout, { clusters }] = await Promise.all([
      call("layout", { ...naming, input }, signal),
      call("cluster", { ...naming, input, k: Math.min(12, Math.ceil(Math.sqrt(items.length))), starts: 3 }, signal),
    ]);
    const order = items
      .map((_, index) => index)
      .sort((i, j) => clusters[i] - clusters[j] || layout.coordinates[i][0] - layout.coordinates[j][0]);
    const near = neighbours(collection, naming, items);
    const pictures = box(
      "halves",
      box("field", frame.root, hint("Near items lie close. Colours are their targets.")),
      box(
        "field",
        heatMap(values, order, picker.chosen().kind === "similarity", near.show),
        hint("All pairs, in clusters. Brighter is nearer."),
      ),
    );
    const title = `${collection}: ${next ? "the first " : ""}${items.length.toLocaleString("en")} items under ${naming.method}`;
    result.replaceChildren(
      card(title, warnings(layout.warnings), pictures, snippets("layout", { ...naming, input })),
      near.root,
    );
    showMap(frame, items, layout.coordinates, near.show);
    near.show(0);
  }

  const exploring = form("Explore", latestOnly(explore), choice.root, picker.parts, submit("Map"));
  async function imported(name) {
    await choice.refresh();
    choice.select.value = name;
    const { items } = await call(`collections/${name}/items?limit=1`);
    if (!picker.chosen()?.inputs.some((form) => form in items[0])) {
      picker.choose(items[0].points ? "sliced-wasserstein" : "gromov-wasserstein");
    }
    exploring.requestSubmit();
  }
  return {
    root: box("view", box("stack", importer(imported), exploring), result),
    shown: () => attempt(exploring, choice.refresh),
  };
}
