// Charts, all drawn on canvases, where labels stay text.

import { box, colour, element, number } from "./dom.js";

const PALETTE = [
  "#3d7be0",
  "#e8870c",
  "#2aa370",
  "#d6455d",
  "#9066d6",
  "#17a2b8",
  "#a9793f",
  "#d56cb5",
  "#8a9a1f",
  "#7b8798",
];

/** From dark blue through teal to yellow, as red, green and blue. */
export function ramp(share) {
  const [from, to] =
    share < 0.5
      ? [
          [36, 30, 90],
          [33, 145, 140],
        ]
      : [
          [33, 145, 140],
          [250, 230, 60],
        ];
  const along = share < 0.5 ? 2 * share : 2 * share - 1;
  return from.map((start, channel) => Math.round(start + along * (to[channel] - start)));
}

export const ends = (values) => [
  values.reduce((least, value) => Math.min(least, value), Infinity),
  values.reduce((most, value) => Math.max(most, value), -Infinity),
];

function range(values) {
  const [low, high] = ends(values);
  return (value) => (high > low ? (value - low) / (high - low) : 1);
}

/** The legend of `ramp`, from the value at its dark end to that at its bright end. */
export const colourScale = (title, dark, bright) =>
  box("scale", element("span", {}, `${title}: ${number(dark)}`), box("ramp"), element("span", {}, number(bright)));

/** A place for one chart at a time. */
export function chartFrame(label) {
  const canvas = element("canvas", { role: "img", ariaLabel: label });
  let chart;
  return {
    root: box("chart", canvas),
    show(type, data, options) {
      Object.assign(Chart.defaults, {
        color: colour("quiet"),
        borderColor: colour("line"),
        animation: false,
        maintainAspectRatio: false,
      });
      chart?.destroy();
      chart = new Chart(canvas, { type, data, options });
    },
  };
}

/** One colour for each class, or a ramp where the targets are many numbers. Returns the legend of a ramp. */
export function showMap(frame, items, coordinates, choose) {
  const points = items.map((item, index) => ({ x: coordinates[index][0], y: coordinates[index][1] ?? 0, index }));
  const targets = [...new Set(items.map((item) => item.target))].sort();
  const pointRadius = items.length > 300 ? 2.5 : 5;
  const share =
    targets.length > PALETTE.length && targets.every((target) => typeof target === "number") && range(targets);
  const datasets =
    targets.length > PALETTE.length
      ? [
          {
            data: points,
            pointRadius,
            backgroundColor: items.map((item) =>
              share ? `rgb(${ramp(share(item.target))})` : PALETTE[targets.indexOf(item.target) % PALETTE.length],
            ),
          },
        ]
      : targets.map((target, k) => ({
          label: String(target ?? "no target"),
          data: points.filter((point) => items[point.index].target === target),
          pointRadius,
          backgroundColor: PALETTE[k],
        }));
  frame.show(
    "scatter",
    { datasets },
    {
      scales: { x: { ticks: { display: false } }, y: { ticks: { display: false } } },
      onClick: (_, [hit]) => hit && choose(datasets[hit.datasetIndex].data[hit.index].index),
      plugins: {
        legend: { display: datasets.length > 1, position: "bottom", labels: { usePointStyle: true, boxHeight: 7 } },
        tooltip: {
          callbacks: {
            label: ({ raw }) =>
              [items[raw.index].id, items[raw.index].target].filter((part) => part !== undefined).join(": "),
          },
        },
      },
    },
  );
  return share && colourScale("Target", ...ends(targets));
}

export function showCurves(frame, { epoch, ...curves }) {
  const datasets = Object.entries(curves).map(([label, data], k) => ({
    label: label.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`),
    data,
    borderColor: PALETTE[k],
    backgroundColor: PALETTE[k],
    pointRadius: 0,
    yAxisID: label.endsWith("Accuracy") ? "accuracy" : "y",
  }));
  const title = (text) => ({ display: true, text });
  frame.show(
    "line",
    { labels: epoch, datasets },
    {
      interaction: { mode: "index", intersect: false },
      scales: {
        x: { type: "linear", bounds: "data", title: title("epoch") },
        y: { title: title("loss") },
        accuracy: {
          display: "auto",
          position: "right",
          min: 0,
          max: 1,
          grid: { display: false },
          title: title("accuracy"),
        },
      },
    },
  );
}

/** A square matrix with its items in `order`, and the nearer pairs brighter. */
export function heatMap(values, order, similarity, choose) {
  const size = order.length;
  const canvas = element("canvas", {
    className: "heat",
    width: size,
    height: size,
    role: "img",
    ariaLabel: "Heat map of all pairs",
  });
  const share = range(values);
  const shades = Array.from({ length: 256 }, (_, level) => [...ramp(similarity ? level / 255 : 1 - level / 255), 255]);
  const pixels = new Uint32Array(new Uint8Array(shades.flat()).buffer);
  const image = new ImageData(size, size);
  const out = new Uint32Array(image.data.buffer);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      out[i * size + j] = pixels[Math.round(255 * share(values[order[i] * size + order[j]]))];
    }
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  canvas.onclick = (event) =>
    choose(order[Math.min(size - 1, Math.floor((event.offsetY / canvas.clientHeight) * size))]);
  return canvas;
}
