// Imports a file, after a preview of how it will be read.

import { address, upload } from "./api.js";
import {
  attempt,
  attributingFailureTo,
  box,
  button,
  count,
  element,
  field,
  form,
  hint,
  latestOnly,
  onDrop,
  setOptions,
  shown,
  submit,
  table,
  warnings,
} from "./dom.js";

const PREVIEW_BYTES = 200_000;
const WHOLE_BYTES = 1_000_000;
/** What ends a record, in the formats whose start can be read alone. */
const RECORD_ENDS = { csv: "\n", tsv: "\n", smi: "\n", jsonl: "\n", sdf: "$$$$" };

/** The part of a file to preview; none if it is large and cannot be cut. */
async function start(file) {
  const end = RECORD_ENDS[file.name.toLowerCase().split(".").pop()];
  if (file.size <= (end ? PREVIEW_BYTES : WHOLE_BYTES)) {
    return file;
  }
  // In this encoding a character is a byte.
  const text = new TextDecoder("latin1").decode(await file.slice(0, PREVIEW_BYTES).arrayBuffer());
  return end && text.includes(end) && new File([file.slice(0, text.lastIndexOf(end) + end.length)], file.name);
}

const skipped = (answer) => answer.skipped.slice(0, 5).map((record) => `Skipped: ${record.detail}`);

/** `imported` is called with the collection's name. */
export function importer(imported) {
  const chooser = element("input", { type: "file" });
  const name = element("input");
  const columns = { id: element("select"), target: element("select") };
  const skipBad = element("input", { type: "checkbox" });
  const progress = element("progress", { hidden: true, ariaLabel: "Upload" });
  const sample = box("field");
  const report = element("div", { className: "field", role: "status" });
  const settings = box(
    "stack",
    sample,
    field("Name", name, "/name"),
    box("row", field("Id column", columns.id, "/id"), field("Target column", columns.target, "/target")),
    element("label", {}, skipBad, " Skip bad rows"),
    submit("Import"),
  );
  settings.hidden = true;
  let file;

  const chosen = (select) => (select.selectedIndex > 0 ? select.value : undefined);
  const options = () => ({
    id: chosen(columns.id),
    target: chosen(columns.target),
    skipBad: skipBad.checked || undefined,
  });

  async function preview(signal) {
    const part = await start(file);
    sample.replaceChildren(part ? "" : hint(`${file.name} is too large to preview.`));
    if (!part) {
      return;
    }
    const parsed = await attributingFailureTo("/file", () => upload("parse", part, options()));
    signal.throwIfAborted();
    const first = parsed.items.slice(0, 3);
    const names = [parsed.options.id, parsed.options.target, ...Object.keys(first[0].metadata ?? {})].filter(Boolean);
    for (const [option, select] of Object.entries(columns)) {
      if (select.selectedIndex <= 0) {
        const others = [...new Set(names)].map((column) => [column, column]);
        setOptions(select, [["(detected)", `${parsed.options[option] || "none"} (detected)`], ["", "none"], ...others]);
      }
    }
    const size = (item) =>
      item.graph ? count(item.graph.nodeCount, "node") : count((item.points ?? item.distances ?? []).length, "point");
    const rows = first.map((item) => [shown(item.id), shown(item.target), size(item)]);
    sample.append(
      hint(`${part === file ? file.name : `The start of ${file.name}`} holds ${count(parsed.items.length, "item")}.`),
      table(["Id", "Target", "Size"], rows),
      ...warnings([...parsed.warnings, ...skipped(parsed)]),
    );
  }
  const latestPreview = latestOnly(preview);
  const refresh = () => attempt(root, latestPreview);

  function take(given) {
    file = given;
    name.value =
      file.name
        .replace(/\..*/, "")
        .replace(/[^\w-]+/g, "-")
        .replace(/^[_-]+/, "") || "items";
    Object.values(columns).forEach((select) => setOptions(select, [["(detected)", "as detected"]]));
    settings.hidden = false;
    chooser.value = "";
    report.replaceChildren();
    return refresh();
  }

  async function send() {
    const collection = name.value.trim();
    progress.hidden = false;
    // Once all is sent, the bar waits without a value while the service reads.
    const moved = (share) => (share < 1 ? (progress.value = share) : progress.removeAttribute("value"));
    try {
      const path = `collections/${encodeURIComponent(collection)}/import`;
      const answer = await attributingFailureTo("/file", () => upload(path, file, options(), moved));
      const replaced = answer.replaced > 0 ? `, and replaced ${answer.replaced}` : "";
      const left = answer.skipped.length > 0 ? ` Left out ${count(answer.skipped.length, "bad row")}.` : "";
      settings.hidden = true;
      report.replaceChildren(
        hint(`Added ${count(answer.added, "item")} to ${collection}${replaced}.${left}`),
        ...warnings([...answer.warnings, ...skipped(answer)]),
      );
      await imported(collection);
    } finally {
      progress.hidden = true;
    }
  }

  async function example() {
    await take(new File([await (await fetch(address("workbench/molecules.csv"))).blob()], "molecules.csv"));
    root.requestSubmit();
  }
  const root = form(
    "Import a file",
    send,
    field("File", chooser, "/file", hint("Or drop one here: SMILES, SDF, TU archives, graph files, point tables.")),
    settings,
    progress,
    report,
    button("Use the example molecules", example),
  );
  chooser.onchange = () => take(chooser.files[0]);
  [...Object.values(columns), skipBad].forEach((control) => (control.onchange = refresh));
  onDrop(root, take);
  return root;
}
