import { call, upload } from "./api.js";
import {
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
  submit,
  table,
  warnings,
} from "./dom.js";
import { canDraw, draw } from "./drawing.js";
import { EXAMPLES } from "./examples.js";
import { methodPicker } from "./methods.js";
import { snippets } from "./snippets.js";

/** Takes pasted text or a file. The service parses both, which gives the nodes and points to draw. */
function itemEditor(label, pointer) {
  const text = element("textarea", { rows: 2, spellcheck: false });
  const chooser = element("input", { type: "file", ariaLabel: `File for the ${label.toLowerCase()}` });
  let file;
  function set(value, chosen) {
    file = chosen;
    text.value = value;
    text.placeholder = chosen ? `The file ${chosen.name}` : "SMILES, edges, points or JSON; or drop a file";
    chooser.value = "";
  }
  const root = field(label, text, pointer, chooser);
  text.oninput = () => set(text.value);
  chooser.onchange = () => set("", chooser.files[0]);
  onDrop(root, (dropped) => set("", dropped));
  set("");
  return {
    root,
    set,
    read: () =>
      blaming(pointer, async () => {
        const pasted = text.value.trim();
        const isSmiles = !file && /^[^\s{,]+$/.test(pasted);
        const source = file ?? new File([isSmiles ? JSON.stringify({ smiles: pasted }) : pasted], "pasted");
        const parsed = await upload("parse", source);
        const { graph, points, distances, masses } = parsed.items[0];
        const more =
          parsed.items.length > 1 ? [`${source.name} holds ${parsed.items.length} items, and the first was used.`] : [];
        const drawn = JSON.parse(JSON.stringify({ graph, points, distances, masses }));
        return { drawn, sent: isSmiles ? { smiles: pasted } : drawn, warnings: [...parsed.warnings, ...more] };
      }),
  };
}

function caption(answer) {
  const meaning = answer.kind === "similarity" ? "Similarity: more is nearer." : "Distance: less is nearer.";
  const remarks = [
    answer.upperBound && "It is an upper bound, from a local search.",
    answer.plan && "The links are the heaviest parts of the transport plan; point at a node to follow its own.",
  ];
  return [meaning, ...remarks.filter(Boolean)].join(" ");
}

export function compareView(methods) {
  const editors = [itemEditor("First item", "/a"), itemEditor("Second item", "/b")];
  const picker = methodPicker(
    methods.filter((method) => method.operations.includes("compare") && !method.needsFitting),
    "wl-subtree",
  );
  const result = box("stack");
  result.ariaLive = "polite";
  let drawing;

  async function compare(signal) {
    const [a, b] = await Promise.all(editors.map((editor) => editor.read()));
    const include = picker.chosen()?.includes.filter((part) => part === "plan" || part === "explanation") ?? [];
    const request = { ...picker.request(), a: a.sent, b: b.sent, ...(include.length > 0 && { include }) };
    const answer = await call("compare", request, signal);
    const drawable = canDraw(a.drawn) && canDraw(b.drawn);
    const canvas = drawable
      ? element("div", { className: "drawing", role: "img", ariaLabel: "The two items" })
      : hint("These are too large to draw.");
    const shared = (answer.explanation ?? []).map((part) => [
      button(part.subtree, () => drawing?.light([part])),
      String(part.level),
      number(part.contribution),
    ]);
    drawing?.destroy();
    result.replaceChildren(
      card(
        answer.method,
        element("p", { className: "value" }, number(answer.value)),
        hint(caption(answer)),
        warnings([...a.warnings, ...b.warnings, ...answer.warnings]),
        canvas,
        shared.length > 0 && table(["Shared subtree; choose one to light it", "Depth", "Contribution"], shared),
        snippets("compare", request),
      ),
    );
    drawing = drawable ? draw(canvas, a.drawn, b.drawn, answer.plan) : undefined;
    const deepest = answer.explanation?.toSorted((one, other) => other.level - one.level)[0];
    drawing?.light(deepest?.nodesA.length < 20 ? [deepest] : []);
  }

  const inputs = form(
    "Compare two items",
    latestOnly(compare),
    editors.map((editor) => editor.root),
    picker.parts,
    submit("Compare"),
  );
  const examples = Object.entries(EXAMPLES).map(([name, example]) =>
    button(name, () => {
      editors[0].set(example.a);
      editors[1].set(example.b);
      picker.choose(example.method, example.params);
      inputs.requestSubmit();
    }),
  );
  return { root: box("view", inputs, box("stack", card("Try an example", box("row", examples)), result)) };
}
