// A field for items, which are pasted or dropped. The service parses both.

import { upload } from "./api.js";
import { attributingFailureTo, element, field, onDrop } from "./dom.js";

const MESH_FORMATS = ["ply", "off", "obj", "stl"];
const SURFACE_POINTS = 20_000;

/** The fields of a parsed item that say what it is. */
export function content({ molecule, graph, points, distances, masses }) {
  return Object.fromEntries(Object.entries({ molecule, graph, points, distances, masses }).filter(([, part]) => part));
}

/** A mesh's vertices may be few, or crowd in places, so `surfaces` takes points from its faces instead. */
async function parse(file, surfaces) {
  const isMesh = MESH_FORMATS.includes(file.name.toLowerCase().split(".").pop());
  if (surfaces && isMesh) {
    try {
      return await upload("parse", file, { sample: SURFACE_POINTS });
    } catch {
      // It has no faces, or it is broken, which the plain reading will say.
    }
  }
  return upload("parse", file);
}

/** `onFile` is called when a file is given. */
export function itemEditor(label, pointer, { onFile, surfaces = false }) {
  const text = element("textarea", { rows: 2, spellcheck: false });
  const chooser = element("input", { type: "file", ariaLabel: `File for the ${label.toLowerCase()}` });
  let file;
  function set(value, chosen) {
    file = chosen;
    text.value = value;
    text.placeholder = chosen ? `The file ${chosen.name}` : "SMILES, edges, points or JSON; or drop a file";
    chooser.value = "";
  }
  function take(...files) {
    set("", files[0]);
    onFile(...files);
  }
  const root = field(label, text, pointer, chooser);
  text.oninput = () => set(text.value);
  chooser.onchange = () => take(chooser.files[0]);
  onDrop(root, take);
  set("");

  /** One word is SMILES, unless it is JSON. */
  const word = () => (!file && /^[^\s{]+$/.test(text.value.trim()) ? text.value.trim() : undefined);
  function readAll() {
    const smiles = word()?.match(/^[^,]+$/) && JSON.stringify({ smiles: word() });
    return attributingFailureTo(pointer, () =>
      parse(file ?? new File([smiles || text.value.trim()], "pasted"), surfaces),
    );
  }
  return {
    root,
    set,
    word,
    readAll,
    isEmpty: () => !file && text.value.trim() === "",
    /** The first item as it is drawn, and as it is sent. */
    async read() {
      const parsed = await readAll();
      const item = content(parsed.items[0]);
      const more = parsed.items.length > 1 ? [`Of ${parsed.items.length} items in one file, the first was used.`] : [];
      const sent = item.molecule && word() ? { smiles: word() } : item;
      return { item, sent, warnings: [...parsed.warnings, ...more] };
    },
  };
}
