// One condition on a column of a collection.

import { box, element, field, setOptions } from "./dom.js";

const CONDITIONS = {
  is: (value) => value,
  "is not": (value) => ({ not: value }),
  "at least": (value) => ({ min: value }),
  "at most": (value) => ({ max: value }),
};

export function filterEditor(changed) {
  const column = element("select", { ariaLabel: "Column of the filter" });
  const relation = element("select", { ariaLabel: "Relation of the filter" });
  const value = element("input", { placeholder: "any value", onchange: changed });
  setOptions(
    relation,
    Object.keys(CONDITIONS).map((name) => [name, name]),
  );
  column.onchange = relation.onchange = () => value.value && changed();
  const root = field("Filter", value, "/filter");
  root.firstChild.after(box("row", column, relation, value));
  let examples = new Map();
  return {
    root,
    /** Offers the columns of these items, and drops the condition. */
    reset(items) {
      const cells = items.flatMap((item) => Object.entries({ target: item.target, ...item.metadata }));
      examples = new Map(cells.filter(([, cell]) => cell !== undefined && cell !== null));
      setOptions(
        column,
        [...examples.keys()].map((name) => [name, name]),
      );
      value.value = "";
      root.hidden = examples.size === 0;
    },
    /** A search's `filter`, with the value in the type that the column has. */
    read() {
      const text = value.value.trim();
      const type = typeof examples.get(column.value);
      const typed = { number: Number.isNaN(+text) ? text : +text, boolean: text === "true" }[type] ?? text;
      return text === "" ? undefined : { [column.value]: CONDITIONS[relation.value](typed) };
    },
  };
}
