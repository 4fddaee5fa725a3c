import { call, remove } from "./api.js";
import { chartFrame, showCurves } from "./charts.js";
import { collectionChoice } from "./choice.js";
import {
  alert,
  attempt,
  box,
  button,
  card,
  element,
  field,
  form,
  hint,
  number,
  submit,
  table,
  warnings,
} from "./dom.js";
import { methodPicker } from "./methods.js";
import { snippets } from "./snippets.js";

const POLL_MILLIS = 700;

function scores(result) {
  const settings = (fold) =>
    Object.entries(fold.predictor)
      .map(([name, value]) => `${name} ${typeof value === "number" ? number(value) : value}`)
      .join(", ");
  return [
    element("p", { className: "value" }, `${number(result.mean)} ± ${number(result.std)}`),
    hint(
      `The ${result.metric} of ${result.method} over ${result.folds.length} folds. Guessing scores ${number(result.baseline)}.`,
    ),
    ...warnings(result.warnings),
    table(
      ["Fold", "Score", "Chosen"],
      result.folds.map((fold, index) => [String(index + 1), number(fold.score), settings(fold)]),
    ),
  ];
}

/** Shows one job as it goes: its curves, and then its scores or its failure. */
function jobDetails() {
  const frame = chartFrame("Loss curves");
  const outcome = box("stack");
  const root = Object.assign(card("", outcome, frame.root), { hidden: true });
  let last;
  async function show(job) {
    if (JSON.stringify(job) === last) {
      return;
    }
    last = JSON.stringify(job);
    const result =
      job.state === "succeeded" && ["evaluate", "fit"].includes(job.operation) && (await call(`jobs/${job.id}/result`));
    root.hidden = false;
    root.firstChild.textContent = `${job.operation}: ${job.state}`;
    outcome.replaceChildren(
      ...(job.error ? [Object.assign(alert(), { textContent: job.error.detail })] : []),
      ...(result.folds ? scores(result) : []),
      ...(result.model ? [hint(`Stored as ${result.model.name}.`), ...warnings(result.warnings)] : []),
    );
    frame.root.hidden = !job.curves;
    if (job.curves) {
      showCurves(frame, job.curves);
    }
  }
  return { root, show };
}

/** Redraws a table only when more than progress has changed, so that the keyboard keeps its place. */
function listing(headings, empty) {
  const root = box("field");
  let last;
  return {
    root,
    update(state, rows) {
      if (JSON.stringify(state) !== last) {
        last = JSON.stringify(state);
        root.replaceChildren(state.length > 0 ? table(headings, rows()) : hint(empty));
      }
    },
  };
}

export function modelsView(methods) {
  const choice = collectionChoice();
  const picker = methodPicker(
    methods.filter((method) => method.needsFitting || method.operations.includes("matrix")),
    "dmpnn",
  );
  const name = element("input", { placeholder: "By default the collection's and the method's" });
  const sent = box("field");
  const details = jobDetails();
  const jobList = listing(["Job", "Started", "State", "Progress", ""], "There are no jobs yet.");
  const modelList = listing(["Model", "Method", "Predicts", ""], "There are no models yet.");
  const trouble = alert();
  const lists = card("Jobs", jobList.root, element("h2", {}, "Models"), modelList.root, trouble);
  let followed;
  let timer;

  const act = (work) => () => attempt(lists, () => work().then(refresh));
  const jobRow = (job) => [
    button(
      job.operation,
      act(async () => (followed = job.id)),
    ),
    new Date(job.createdAt).toLocaleTimeString(),
    job.state,
    element("progress", { ariaLabel: "Progress" }),
    !job.finishedAt &&
      button(
        "Cancel",
        act(() => remove(`jobs/${job.id}`)),
      ),
  ];
  const modelRow = (model) => [
    model.name,
    model.method,
    model.predicts ? "yes" : "no",
    button(
      "Delete",
      act(async () => confirm(`Delete the model ${model.name} for good?`) && remove(`models/${model.name}`)),
    ),
  ];

  async function refresh() {
    const [{ jobs }, { models }] = await Promise.all([call("jobs?limit=20"), call("models")]);
    jobList.update(
      jobs.map((job) => [job.id, job.state]),
      () => jobs.map(jobRow),
    );
    jobList.root.querySelectorAll("progress").forEach((bar, row) => (bar.value = jobs[row].progress));
    modelList.update(models, () => models.map(modelRow));
    const shown = jobs.find((job) => job.id === followed) ?? jobs[0];
    await (shown && details.show(shown));
  }

  async function poll() {
    clearTimeout(timer);
    if (lists.isConnected) {
      await refresh().catch((failure) => (trouble.textContent = failure.message));
      timer = setTimeout(poll, POLL_MILLIS);
    }
  }

  async function start(action) {
    const request = { ...picker.request(), input: { collection: choice.name() } };
    const operation = action === "Evaluate" ? "evaluate" : "fit";
    // A method that learns nothing by itself is of use in a model only with a predictor.
    const extras = {
      name: name.value.trim() || `${choice.name()}-${request.method}`,
      ...(!picker.chosen()?.needsFitting && { predictor: {} }),
    };
    const body = { [operation]: operation === "fit" ? { ...extras, ...request } : request };
    const job = await call("jobs", body).catch((failure) => {
      throw Object.assign(failure, { pointer: failure.pointer?.replace(`/${operation}`, "") || "/name" });
    });
    followed = job.id;
    sent.replaceChildren(snippets("jobs", body));
    await refresh();
  }

  const starting = form(
    "Learn from a collection",
    start,
    choice.root,
    picker.parts,
    field("Name of the model", name, "/name"),
    box("row", submit("Train"), submit("Evaluate", "")),
    hint("Evaluate scores the method by cross-validation on the items' targets."),
    sent,
  );
  return {
    root: box("view", starting, box("stack", details.root, lists)),
    shown() {
      attempt(starting, choice.refresh);
      poll();
    },
  };
}
