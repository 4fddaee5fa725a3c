// The public API. A failure is thrown as an Error with the problem's `pointer`.

/** Without the user name and password that the page's address may hold, which fetch refuses. */
export const address = (path = "") => new URL(path, location.origin + location.pathname).href;

function failure(status, text) {
  try {
    const problem = JSON.parse(text);
    return Object.assign(new Error(problem.detail), { pointer: problem.pointer });
  } catch {
    return new Error(`The service answered ${status}.`);
  }
}

async function send(path, options) {
  const response = await fetch(address(`v1/${path}`), options).catch(() => {
    throw new Error("The service cannot be reached.");
  });
  if (!response.ok) {
    throw failure(response.status, await response.text());
  }
  return response;
}

/** A GET, or with a body a POST. */
export async function call(path, body, signal) {
  const options = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
  return (await send(path, { ...options, signal })).json();
}

export const remove = (path) => send(path, { method: "DELETE" });

/** The values row by row, read from the NPY form. */
export async function matrix(body, signal) {
  const options = { method: "POST", body: JSON.stringify(body), headers: { Accept: "application/x-npy" }, signal };
  const bytes = await (await send("matrix", options)).arrayBuffer();
  return new Float64Array(bytes.slice(10 + new DataView(bytes).getUint16(8, true)));
}

/** A query string, without the values that are undefined. */
export const query = (values) => new URLSearchParams(Object.entries(values).filter(([, value]) => value !== undefined));

/** Saves a route's answer as a CSV file. The service writes it, and keeps cells from being read as formulas. */
export async function download(name, path, body) {
  const options = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
  const href = URL.createObjectURL(await (await send(path, { ...options, headers: { Accept: "text/csv" } })).blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Runs a job to its end, and tells `progress` the share that is done. Aborting the signal cancels it. */
export async function runJob(body, signal, progress) {
  let job = await call("jobs", body);
  for (let pause = 100; !job.finishedAt; pause = Math.min(1000, 1.5 * pause)) {
    progress(job.progress);
    await new Promise((resolve) => setTimeout(resolve, pause));
    job = signal.aborted ? await (await remove(`jobs/${job.id}`)).json() : await call(`jobs/${job.id}`);
    signal.throwIfAborted();
  }
  if (job.state !== "succeeded") {
    throw new Error(job.error?.detail ?? "The job was cancelled.");
  }
  return call(`jobs/${job.id}/result`, undefined, signal);
}

/** Sends a file. Unlike fetch, this tells `progress` the share that has gone. */
export function upload(path, file, options = {}, progress = () => {}) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", address(`v1/${path}?${query({ filename: file.name, ...options })}`));
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.upload.onprogress = (event) => progress(event.loaded / event.total);
    request.onerror = () => reject(new Error("The file could not be sent."));
    request.onload = () =>
      request.status < 300
        ? resolve(JSON.parse(request.responseText))
        : reject(failure(request.status, request.responseText));
    request.send(file);
  });
}
