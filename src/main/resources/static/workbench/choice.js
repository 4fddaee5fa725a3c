import { call } from "./api.js";
import { count, element, field, setOptions } from "./dom.js";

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
        collections.map(({ name, size }) => [name, `${name} (${count(size, "item")})`]),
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
