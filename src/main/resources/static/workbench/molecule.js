// A skeletal formula in SVG, from the coordinates that /v1/depict gives.

import { svg } from "./dom.js";

const COLOURS = { N: "nitrogen", O: "oxygen", S: "sulfur", P: "sulfur", F: "halogen", Cl: "halogen", Br: "halogen" };
const LABEL_RADIUS = 0.45;
const LINE_GAP = 0.26;
/** Small molecules are not blown up to fill their frame. */
const MIN_WIDTH = 9;

const line = ([x1, y1], [x2, y2], more) => svg("line", { x1, y1, x2, y2, ...more });

/** A carbon is only a corner, unless it stands alone or has a charge or an isotope. */
const isLabelled = (atom) => atom.element !== "C" || atom.charge !== 0 || atom.isotope || atom.neighbours.length === 0;

function label(atom) {
  const digits = (value, glyphs) => [...String(value)].map((digit) => glyphs[digit]).join("");
  const raised = (value) => digits(value, "⁰¹²³⁴⁵⁶⁷⁸⁹");
  const hydrogens = atom.hydrogens === 0 ? "" : `H${atom.hydrogens > 1 ? digits(atom.hydrogens, "₀₁₂₃₄₅₆₇₈₉") : ""}`;
  const size = Math.abs(atom.charge);
  const charge = size === 0 ? "" : `${size > 1 ? raised(size) : ""}${atom.charge > 0 ? "⁺" : "⁻"}`;
  const symbol = `${atom.isotope ? raised(atom.isotope) : ""}${atom.element}`;
  // Hydrogens go on the side away from the bonds.
  const leftwards = hydrogens && !charge && atom.neighbours.reduce((sum, other) => sum + other.x - atom.x, 0) > 0.1;
  const half = 0.15 + 0.14 * atom.element.length;
  return svg(
    "text",
    {
      x: atom.x + (leftwards ? half : -half),
      y: atom.y + 0.28,
      "text-anchor": leftwards ? "end" : "start",
      class: COLOURS[atom.element] ?? "",
    },
    leftwards ? hydrogens + symbol : symbol + hydrogens + charge,
  );
}

/** The atoms of the smallest ring through a bond, by breadth-first search; none if it is in no ring. */
function ring(from, to) {
  const paths = [[from]];
  const seen = new Set([from]);
  for (const path of paths) {
    for (const next of path.at(-1).neighbours) {
      if (next === to && path.length > 1) {
        return path;
      } else if (next !== to && !seen.has(next)) {
        seen.add(next);
        paths.push([...path, next]);
      }
    }
  }
  return undefined;
}

function strokes({ order, wedge }, from, to) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const at = (along, aside) => [from.x + along * dx - aside * dy, from.y + along * dy + aside * dx];
  const start = isLabelled(from) ? LABEL_RADIUS : 0;
  const end = length - (isLabelled(to) ? LABEL_RADIUS : 0);
  const parallel = (aside, inset = 0) =>
    line(at(Math.max(start, inset), aside), at(Math.min(end, length - inset), aside));
  if (wedge === "up") {
    return [svg("polygon", { points: [at(start, 0), at(end, 0.2), at(end, -0.2)].join(" ") })];
  } else if (wedge === "down") {
    const rung = (share, along = start + share * (end - start)) => line(at(along, share / 5), at(along, -share / 5));
    return [0.2, 0.4, 0.6, 0.8, 1].map((share) => rung(share));
  } else if (order !== 2) {
    return order === 1 ? [parallel(0)] : [parallel(-LINE_GAP), parallel(0), parallel(LINE_GAP)];
  } else if (from.neighbours.length === 1 || to.neighbours.length === 1) {
    return [parallel(-LINE_GAP / 2), parallel(LINE_GAP / 2)];
  }
  // The second line is shorter, and lies inside the ring, or on the side with more neighbours.
  const near = ring(from, to) ?? [...from.neighbours, ...to.neighbours];
  const side = near.reduce((sum, atom) => sum + (atom.y - from.y) * dx - (atom.x - from.x) * dy, 0);
  return [parallel(0), parallel(side < 0 ? -LINE_GAP : LINE_GAP, 0.22)];
}

/** `isLit` says whether the bond between two nodes of the molecule's graph is lit. */
export function drawMolecule(diagram, title, isLit = () => false) {
  const atoms = diagram.atoms.map((atom) => ({ ...atom, y: -atom.y, neighbours: [] }));
  for (const { from, to } of diagram.bonds) {
    atoms[from].neighbours.push(atoms[to]);
    atoms[to].neighbours.push(atoms[from]);
  }
  const span = (values, margin, least) => {
    const size = Math.max(least, Math.max(...values) - Math.min(...values) + 2 * margin);
    return [(Math.max(...values) + Math.min(...values) - size) / 2, size];
  };
  const along = (axis) => atoms.map((atom) => atom[axis]);
  const [[left, width], [top, height]] = [span(along("x"), 1.5, MIN_WIDTH), span(along("y"), 0.8, 6)];
  const lit = diagram.bonds.filter(({ from, to }) => isLit(atoms[from].node, atoms[to].node));
  return svg(
    "svg",
    { class: "picture", viewBox: [left, top, width, height].join(" "), role: "img", "aria-label": title },
    lit.map(({ from, to }) => line([atoms[from].x, atoms[from].y], [atoms[to].x, atoms[to].y], { class: "shared" })),
    diagram.bonds.flatMap((bond) => strokes(bond, atoms[bond.from], atoms[bond.to])),
    atoms.filter(isLabelled).map(label),
  );
}
