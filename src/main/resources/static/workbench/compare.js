import { call } from "./api.js";
import { graphChanges } from "./changes.js";
import { box, button, card, element, form, hint, latestOnly, number, onDrop, submit, table, warnings } from "./dom.js";
import { canDraw, draw } from "./drawing.js";
import { itemEditor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { methodPicker } from "./methods.js";
import { sharedScaffold } from "./scaffold.js";
import { coordinates, overlaidShapes } from "./shapes.js";
import { snippets } from "./snippets.js";

/** Both items with the links of a plan, or with the subtrees that they share. */
function sideBySide(a, b, answer) {
  if (!canDraw(a.item) || !canDraw(b.item)) {
    return { parts: [hint("These are too large to draw.")] };
  }
  const canvas = element("div", { className: "drawing", role: "img", ariaLabel: "The two items" });
  let drawing;
  const shared = (answer.explanation ?? []).map((part) => [
    button(part.subtree, () => drawing.light([part])),
    String(part.level),
    number(part.contribution),
  ]);
  const parts = [
    canvas,
    answer.plan && hint("The links are the heaviest parts of the transport plan; point at a node to follow its own."),
    shared.length > 0 && table(["Shared subtree; choose one to light it", "Depth", "Contribution"], shared),
  ];
  return {
    parts: parts.filter(Boolean),
    start: () => (drawing = draw(canvas, a.item, b.item, answer.plan)),
    stop: () => drawing?.destroy(),
  };
}

/** The picture that suits the items. */
async function picture(a, b, answer, signal) {
  const both = (test) => test(a.item) && test(b.item);
  if (both((item) => item.molecule)) {
    return { parts: await sharedScaffold(a, b, signal) };
  } else if (both((item) => coordinates(item)?.[0].length === 3 && !item.graph?.nodeLabels)) {
    return { parts: await overlaidShapes(a, b, signal) };
  } else if (both((item) => item.graph) && (answer.reason || !(answer.plan ?? answer.explanation))) {
    return graphChanges(a, b, signal);
  }
  return sideBySide(a, b, answer);
}

function caption(answer) {
  const meaning = answer.kind === "similarity" ? "Similarity: more is nearer." : "Distance: less is nearer.";
  const remarks = [answer.reason, answer.upperBound && "It is an upper bound, from a local search."];
  return [meaning, ...remarks.filter(Boolean)].join(" ");
}

export function compareView(methods) {
  function onFile(...files) {
    if (files.length > 1) {
      editors.forEach((editor, side) => editor.set("", files[side]));
    }
    if (!editors.some((editor) => editor.isEmpty())) {
      inputs.requestSubmit();
    }
  }
  const editors = [
    itemEditor("First item", "/a", { onFile, surfaces: true }),
    itemEditor("Second item", "/b", { onFile, surfaces: true }),
  ];
  const picker = methodPicker(
    methods.filter((method) => method.operations.includes("compare") && !method.needsFitting),
    "auto",
  );
  const result = box("stack");
  let shown;

  async function compare(signal) {
    const [a, b] = await Promise.all(editors.map((editor) => editor.read()));
    picker.fit([a.item, b.item]);
    const include = picker.chosen()?.includes?.filter((part) => part === "plan" || part === "explanation") ?? [];
    const request = { ...picker.request(), a: a.sent, b: b.sent, ...(include.length > 0 && { include }) };
    const answer = await call("compare", request, signal);
    const place = box("stack", hint("Drawing…"));
    shown?.stop?.();
    result.replaceChildren(
      card(
        answer.method,
        element("p", { className: "value", role: "status" }, number(answer.value)),
        hint(caption(answer)),
        warnings([...a.warnings, ...b.warnings, ...answer.warnings]),
        place,
        snippets("compare", request),
      ),
    );
    result.firstChild.firstChild.scrollIntoView({ block: "nearest" });
    const made = await picture(a, b, answer, signal).catch((failure) => ({ parts: warnings([failure.message]) }));
    signal.throwIfAborted();
    shown = made;
    place.replaceChildren(...made.parts);
    made.start?.();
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
  const welcome = card("Drop two files anywhere here, or try an example", box("row", examples));
  const root = box("view", inputs, box("stack", welcome, result));
  onDrop(root, (...files) => {
    (editors.find((editor) => editor.isEmpty()) ?? editors[1]).set("", files[0]);
    onFile(...files);
  });
  return { root };
}
