import { call } from "./api.js";
import { collectionsView } from "./collections.js";
import { compareView } from "./compare.js";
import { element } from "./dom.js";
import { modelsView } from "./models.js";

const main = document.querySelector("main");

try {
  const { methods } = await call("methods");
  const views = { compare: compareView(methods), collections: collectionsView(methods), models: modelsView(methods) };
  const show = () => {
    const name = Object.hasOwn(views, location.hash.slice(1)) ? location.hash.slice(1) : "compare";
    main.replaceChildren(views[name].root);
    for (const link of document.querySelectorAll("nav a")) {
      link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
    }
    views[name].shown?.();
  };
  addEventListener("hashchange", show);
  show();
} catch (failure) {
  main.append(element("p", { className: "error card", role: "alert" }, failure.message));
}
