// Choosing a method, and a form for its parameters that is built from its schema.

import { element, field, folded, hint, plain, setOptions } from "./dom.js";

function control(schema) {
  const choices = schema.enum ?? (schema.type === "boolean" ? ["true", "false"] : undefined);
  if (!choices) {
    return element("input", {
      placeholder: schema.default ?? (["array", "object"].includes(schema.type) ? "JSON" : ""),
    });
  }
  const select = element("select");
  setOptions(select, [
    ["", `default${schema.default === undefined ? "" : ` (${schema.default})`}`],
    ...choices.map((choice) => [choice, choice]),
  ]);
  return select;
}

/** What is no JSON is sent as text, for the service to say what it expects. */
function read(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function methodPicker(methods, first) {
  const search = element("input", {
    type: "search",
    placeholder: "Search: molecules, rotation, fast…",
    ariaLabel: "Search methods",
  });
  const list = element("select");
  const summary = hint();
  const parameters = folded("Parameters");
  let controls = [];
  let shown;

  const chosen = () => methods.find((method) => method.name === list.value);
  function describe() {
    summary.textContent = chosen() ? plain(chosen().summary) : "No method matches.";
    if (chosen() !== shown) {
      shown = chosen();
      controls = Object.entries(shown?.paramsSchema.properties ?? {}).map(([name, schema]) => ({
        name,
        schema,
        input: control(schema),
      }));
      parameters.hidden = controls.length === 0;
      parameters.lastChild.replaceChildren(
        ...controls.map(({ name, schema, input }) =>
          field(name, input, `/params/${name}`, hint(plain(schema.description))),
        ),
      );
    }
  }
  function filter() {
    const words = search.value.toLowerCase().split(/\s+/);
    const matching = methods.filter((method) =>
      words.every((word) => `${method.name} ${method.summary}`.toLowerCase().includes(word)),
    );
    setOptions(
      list,
      matching.map((method) => [method.name, `${method.name}: ${plain(method.summary)}`]),
    );
    describe();
  }
  function choose(name, params = {}) {
    search.value = "";
    filter();
    list.value = name;
    describe();
    for (const { name: parameter, input } of controls) {
      input.value = params[parameter] ?? "";
    }
  }
  search.oninput = filter;
  list.onchange = describe;
  choose(first);

  const choice = field("Method", list, "/method", summary);
  list.before(search);
  return {
    parts: [choice, parameters],
    chosen,
    choose,
    /** The fields `method` and `params` of a request. */
    request() {
      const given = controls.filter(({ input }) => input.value.trim() !== "");
      const params = Object.fromEntries(given.map(({ name, input }) => [name, read(input.value)]));
      return { method: list.value, ...(given.length > 0 && { params }) };
    },
  };
}
