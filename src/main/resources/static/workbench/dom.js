// Builds the page. Strings become text nodes, and nothing is ever parsed as HTML.

let fields = 0;
const running = new WeakMap();

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter((child) => child !== undefined && child !== false));
  return made;
}

export function svg(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children.flat().filter(Boolean));
  return made;
}

export const box = (className, ...children) => element("div", { className }, ...children);
export const hint = (text = "") => element("p", { className: "hint" }, text);
export const alert = () => element("p", { className: "error", role: "alert" });
export const card = (title, ...children) =>
  element("section", { className: "card" }, element("h2", {}, title), ...children);
export const button = (text, onclick, className = "") =>
  element("button", { type: "button", onclick, className }, text);
export const warnings = (texts) => [...new Set(texts)].map((text) => element("p", { className: "warning" }, text));
export const number = (value) => String(Number(value.toPrecision(4)));
export const count = (value, noun) => `${value.toLocaleString("en")} ${noun}${value === 1 ? "" : "s"}`;
/** Any value of a user's, as text. */
export const shown = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value ?? ""));
/** Lets the page answer in the middle of long work. */
export const yieldToPage = () => new Promise((resolve) => setTimeout(resolve));
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

export function folded(title, ...children) {
  return element("details", {}, element("summary", {}, title), box("", ...children));
}

/** The catalogue's Markdown has only code spans, which read well enough without their marks. */
export const plain = (markdown) => markdown.replaceAll("`", "");

export function table(headings, rows) {
  const row = (tag, cells) =>
    element(
      "tr",
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );
  const body = element(
    "tbody",
    {},
    rows.map((cells) => row("td", cells)),
  );
  return box("scrolls", element("table", {}, element("thead", {}, row("th", headings)), body));
}

/** Replaces the options, and keeps the choice if it is still among them. */
export function setOptions(select, pairs) {
  const chosen = select.value;
  select.replaceChildren(...pairs.map(([value, text]) => element("option", { value }, text)));
  select.selectedIndex = Math.max(
    0,
    pairs.findIndex(([value]) => value === chosen),
  );
}

/** A labelled control, which shows the errors whose pointers start with `pointer`. */
export function field(label, control, pointer, ...more) {
  const error = Object.assign(alert(), { id: `error-${++fields}` });
  control.id = `field-${fields}`;
  control.setAttribute("aria-describedby", error.id);
  const root = box("field", element("label", { htmlFor: control.id }, label), control, error, ...more);
  root.dataset.pointer = pointer;
  return root;
}

/** Runs `work` for a form, and shows a failure beside the field at fault, or else in the form's own alert. */
export async function attempt(form, work) {
  for (const error of form.querySelectorAll(".error")) {
    error.textContent = "";
    error.previousElementSibling?.removeAttribute("aria-invalid");
  }
  const countRunning = (change) => {
    running.set(form, (running.get(form) ?? 0) + change);
    form.ariaBusy = String(running.get(form) > 0);
  };
  countRunning(1);
  try {
    await work();
  } catch (failure) {
    const place = [...form.querySelectorAll(".field")].findLast((one) =>
      `${failure.pointer}/`.startsWith(`${one.dataset.pointer}/`),
    );
    const error = (place ?? form).querySelector(":scope > .error");
    error.textContent = failure.message;
    place?.querySelector("[id^=field]").setAttribute("aria-invalid", "true");
    error.closest("details")?.setAttribute("open", "");
    error.scrollIntoView({ block: "nearest" });
  } finally {
    countRunning(-1);
  }
}

/** Each run of `work` aborts the signal of the run before, so that a late answer cannot replace a newer one. */
export function latestOnly(work) {
  let controller;
  return async (...values) => {
    controller?.abort();
    controller = new AbortController();
    const { signal } = controller;
    try {
      await work(signal, ...values);
    } catch (failure) {
      if (!signal.aborted) {
        throw failure;
      }
    }
  };
}

/** Gives a failure of `work` the pointer of the field that it is about. */
export async function attributingFailureTo(pointer, work) {
  try {
    return await work();
  } catch (failure) {
    throw Object.assign(failure, { pointer });
  }
}

/** A form that runs `work` when it is submitted. */
export function form(title, work, ...children) {
  const made = element("form", { className: "card", noValidate: true }, element("h2", {}, title), ...children, alert());
  made.onsubmit = (event) => {
    event.preventDefault();
    attempt(made, () => work(event.submitter?.value));
  };
  return made;
}

export const submit = (text, className = "primary") => element("button", { className, value: text }, text);

export function onDrop(target, take) {
  target.ondragover = (event) => {
    event.preventDefault();
    target.classList.add("dropping");
  };
  target.ondragleave = () => target.classList.remove("dropping");
  target.ondrop = (event) => {
    target.classList.remove("dropping");
    if (event.dataTransfer.files.length > 0) {
      event.preventDefault();
      event.stopPropagation();
      take(...event.dataTransfer.files);
    }
  };
}
