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

const AUTO = {
  name: "auto",
  otherNames: [],
  summary: "The service chooses a method that suits the items, and says why.",
  paramsSchema: { properties: {} },
};

/** Whether a method takes an item, as the service writes one. */
function takes(method, item) {
  const hasDomain = { molecules: item.molecule, named: item.graph?.nodeIds }[method.domain];
  return method.inputs.some((form) => form in item) && (hasDomain || !["molecules", "named"].includes(method.domain));
}

function options(methods) {
  const option = (method) => element("option", { value: method.name }, method.name);
  const families = Map.groupBy(methods, (method) => method.family);
  const groups = [...families.keys()].filter(Boolean).sort();
  return [
    ...(families.get(undefined) ?? []).map(option),
    ...groups.map((label) => element("optgroup", { label }, families.get(label).map(option))),
  ];
}

/** With `auto` as `first`, that is offered too. */
export function methodPicker(catalogue, first) {
  const methods = first === AUTO.name ? [AUTO, ...catalogue] : catalogue;
  const search = element("input", {
    type: "search",
    placeholder: "Search: EMD, ECFP, rotation…",
    ariaLabel: "Search methods",
  });
  const list = element("select");
  const summary = hint();
  const parameters = folded("Parameters");
  let controls = [];
  let shown;
  let items = [];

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
    const text = (method) => [method.name, ...method.otherNames, method.summary].join(" ").toLowerCase();
    const fits = (method) => method === AUTO || items.every((item) => takes(method, item));
    const before = list.value;
    const matching = methods.filter(
      (method) => words.every((word) => text(method).includes(word)) && (method.name === before || fits(method)),
    );
    list.replaceChildren(...options(matching));
    list.value = before;
    list.selectedIndex = Math.max(0, list.selectedIndex);
    describe();
  }
  function choose(name = first, params = {}) {
    search.value = "";
    items = [];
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
    /** Lists only the methods that take these items. */
    fit(given) {
      items = given;
      filter();
    },
    /** The fields `method` and `params` of a request. */
    request() {
      const given = controls.filter(({ input }) => input.value.trim() !== "");
      const params = Object.fromEntries(given.map(({ name, input }) => [name, read(input.value)]));
      return { method: list.value, ...(given.length > 0 && { params }) };
    },
  };
}
