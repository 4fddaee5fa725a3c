// Bundled inputs for the compare view.

const graph = (edges) => JSON.stringify({ graph: { edges } });
const points = (count, at) =>
  [
    "x,y",
    ...Array.from({ length: count }, (_, k) =>
      at(k / count)
        .map((x) => x.toFixed(3))
        .join(","),
    ),
  ].join("\n");
const ring = (size, from = 0) => Array.from({ length: size }, (_, k) => [from + k, from + ((k + 1) % size)]);
const path = (length, from) => Array.from({ length }, (_, k) => [from + k, from + k + 1]);
const polar = (radius, turns) => [radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns)];

export const EXAMPLES = {
  "Caffeine and theobromine": {
    method: "wl-subtree",
    a: "CN1C=NC2=C1C(=O)N(C)C(=O)N2C",
    b: "CN1C=NC2=C1C(=O)NC(=O)N2C",
  },
  "Dopamine and adrenaline": {
    method: "fused-gromov-wasserstein",
    a: "NCCc1ccc(O)c(O)c1",
    b: "CNCC(O)c1ccc(O)c(O)c1",
  },
  "Two tadpoles": {
    method: "gromov-wasserstein",
    params: { restarts: 5 },
    a: graph([...ring(6), ...path(4, 5)]),
    b: graph([...path(5, 0), ...ring(7, 5)]),
  },
  "Circle and spiral": {
    method: "wasserstein",
    a: points(60, (t) => polar(1, t)),
    b: points(60, (t) => polar(0.2 + t, 2 * t)),
  },
};
