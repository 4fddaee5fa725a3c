// A request as curl and as Python.

import { address } from "./api.js";
import { button, element, folded } from "./dom.js";

const LONGEST_SHOWN = 3000;

function python(value) {
  if (Array.isArray(value)) {
    return `[${value.map(python).join(", ")}]`;
  } else if (typeof value === "object") {
    return `{${Object.entries(value)
      .map(([key, inner]) => `${python(key)}: ${python(inner)}`)
      .join(", ")}}`;
  }
  return typeof value === "boolean" ? (value ? "True" : "False") : JSON.stringify(value);
}

function block(language, text) {
  const shown = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  const code = element("pre", { tabIndex: 0, ariaLabel: language }, shown);
  // Over plain HTTP beyond loopback there is no clipboard, so the whole text is selected instead.
  const select = () => {
    code.textContent = text;
    getSelection().selectAllChildren(code);
  };
  return [
    code,
    element(
      "p",
      {},
      button(`Copy ${language}`, () => navigator.clipboard?.writeText(text).catch(select) ?? select()),
    ),
  ];
}

function blocks(path, body) {
  const quoted = JSON.stringify(body).replaceAll("'", "'\\''");
  return [
    ...block("curl", `curl ${address(`v1/${path}`)} -H "X-API-Key: $GRAPHKIN_API_KEY" \\\n  -d '${quoted}'`),
    ...block(
      "Python",
      `import graphkin\n\nclient = graphkin.Client(${python(address())})\nprint(client.post(${python(path)}, ${python(body)}))`,
    ),
  ];
}

/** They are written only when opened, since a request may hold large items. */
export function snippets(path, body) {
  const root = folded("As curl and Python");
  root.addEventListener("toggle", () => root.lastChild.replaceChildren(...blocks(path, body)), { once: true });
  return root;
}
