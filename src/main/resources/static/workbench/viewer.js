// Points in three dimensions on a canvas, turned by dragging or with the arrow keys.

import { ends } from "./charts.js";
import { element } from "./dom.js";

const KEYS = { ArrowLeft: [-0.15, 0], ArrowRight: [0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15] };
const DEPTH_LAYERS = 64;

/** About `most` of the entries, evenly spread. */
export const thinned = (list, most) => list.filter((_, index) => index % Math.ceil(list.length / most) === 0);

/** The points within a unit ball. Those of fewer dimensions lie in its middle plane. */
function centred(points) {
  const middle = [0, 1, 2].map((axis) => ends(points.map((point) => point[axis] ?? 0))).map(([a, b]) => (a + b) / 2);
  const moved = points.map((point) => middle.map((centre, axis) => (point[axis] ?? 0) - centre));
  const radius = moved.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0) || 1;
  return moved.map((point) => point.map((value) => value / radius));
}

/** Draws from back to front, so that near points cover far ones. */
function paint(canvas, points, colours, [yaw, pitch]) {
  const context = canvas.getContext("2d");
  const scale = 0.5 * Math.min(canvas.width, canvas.height);
  const size = Math.max(2, Math.min(scale / 25, (1.3 * scale) / Math.sqrt(points.length)));
  const [cosYaw, sinYaw, cosPitch, sinPitch] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  const layers = Array.from({ length: DEPTH_LAYERS + 1 }, () => []);
  points.forEach(([x, y, z], index) => {
    const front = z * cosYaw - x * sinYaw;
    const depth = Math.round(((front * cosPitch + y * sinPitch + 1) * DEPTH_LAYERS) / 2);
    layers[depth].push([x * cosYaw + z * sinYaw, y * cosPitch - front * sinPitch, index]);
  });
  context.clearRect(0, 0, canvas.width, canvas.height);
  for (const [x, y, index] of layers.flat()) {
    context.fillStyle = colours[index];
    context.fillRect((canvas.width - size) / 2 + scale * x, (canvas.height - size) / 2 - scale * y, size, size);
  }
}

export function stillPicture(points, colour, label) {
  const canvas = element("canvas", { className: "picture", width: 256, height: 256, role: "img", ariaLabel: label });
  const few = centred(thinned(points, 1000));
  paint(canvas, few, Array(few.length).fill(colour), points[0].length > 2 ? [0.6, 0.4] : [0, 0]);
  return canvas;
}

export function viewer(label) {
  const canvas = element("canvas", { className: "cloud", tabIndex: 0, role: "img", ariaLabel: label });
  const angles = [0.6, 0.4];
  let scene = [[], []];
  let frame;
  function redraw() {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => {
      canvas.width = canvas.clientWidth * devicePixelRatio;
      canvas.height = canvas.clientHeight * devicePixelRatio;
      paint(canvas, ...scene, angles);
    });
  }
  function turn([yaw, pitch]) {
    angles[0] += yaw;
    angles[1] += pitch;
    redraw();
  }
  canvas.onpointermove = (event) => event.buttons && turn([event.movementX / 150, event.movementY / 150]);
  canvas.onkeydown = (event) => {
    if (Object.hasOwn(KEYS, event.key)) {
      event.preventDefault();
      turn(KEYS[event.key]);
    }
  };
  new ResizeObserver(redraw).observe(canvas);
  return {
    root: canvas,
    show(points, colours) {
      scene = [centred(points), colours];
      redraw();
    },
  };
}
