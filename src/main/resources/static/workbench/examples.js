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
const services = (edges) => ["source,target", ...edges].join("\n");

/** A tube that widens along a spiral. */
function shell(move) {
  const rows = Array.from({ length: 4000 }, (_, k) => {
    const size = Math.sqrt(k / 4000);
    const [across, up] = polar(0.35 * size, 0.618 * k);
    const [x, z] = polar(size + across, 2 * size);
    return move([x, up - 1.5 * size, z]).map((value) => value.toFixed(3));
  });
  return ["x,y,z", ...rows].join("\n");
}

export const EXAMPLES = {
  "Caffeine and theobromine": {
    a: "CN1C=NC2=C1C(=O)N(C)C(=O)N2C",
    b: "CN1C=NC2=C1C(=O)NC(=O)N2C",
  },
  "Two versions of a network": {
    a: services(["web,auth", "web,cart", "web,search", "cart,stock", "cart,billing", "billing,ledger", "auth,users"]),
    b: services(["web,auth", "web,cart", "web,search", "cart,stock", "cart,payments", "search,stock", "auth,users"]),
  },
  "A turned shell": {
    a: shell(([x, y, z]) => [x, y, z]),
    b: shell(([x, y, z]) => [0.6 * x - 0.8 * z + 1, y, 0.8 * x + 0.6 * z]),
  },
  "Two tadpoles": {
    method: "gromov-wasserstein",
    params: { restarts: 5 },
    a: graph([...ring(6), ...path(4, 5)]),
    b: graph([...path(5, 0), ...ring(7, 5)]),
  },
  "Circle and spiral": {
    a: points(60, (t) => polar(1, t)),
    b: points(60, (t) => polar(0.2 + t, 2 * t)),
  },
};
