/** Rebuilds and redraws the tree whenever a control moves. */

import { SortedMap, type TreeNode } from "../src/index.js";

const [WIDTH, HEIGHT, MARGIN] = [1000, 440, 14];

const ORDERS: Record<string, (i: number, count: number) => number> = {
  // Two rounds of a hash give the same scattered keys on every visit.
  random: (i) => [1, 2].reduce((key) => Math.imul(key ^ (key >>> 15), 0x2c1b3c6d) >>> 0, i + 1),
  ascending: (i) => i,
  descending: (i, count) => count - i,
  zigzag: (i, count) => (i % 2 ? count - (i + 1) / 2 : i / 2),
};

function control(id: string): HTMLInputElement {
  return document.getElementById(id) as HTMLInputElement;
}

function svg(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

function draw(nodes: TreeNode<number>[], height: number): void {
  const depth = ({ parent }: TreeNode<number>): number =>
    parent === undefined ? 0 : 1 + depth(nodes[parent]);
  const level = Math.min(44, (HEIGHT - 2 * MARGIN) / Math.max(1, height - 1));
  const points = nodes.map((node, position) => [
    MARGIN + ((position + 0.5) / nodes.length) * (WIDTH - 2 * MARGIN),
    MARGIN + depth(node) * level,
  ]);
  const edges = nodes.flatMap(({ parent }, position) => {
    const [[x1, y1], [x2, y2]] = [points[position], points[parent ?? position]];
    return parent === undefined ? [] : svg("line", { x1, y1, x2, y2 });
  });
  const dots = nodes.map(({ key, balance }, position) => {
    const [cx, cy] = points[position];
    const dot = svg("circle", { cx, cy, r: 4.5, class: Math.abs(balance) > 1 ? "imbalance" : "" });
    dot.appendChild(svg("title", {})).textContent = `key ${key}, balance ${balance}`;
    return dot;
  });
  control("tree").replaceChildren(...edges, ...dots);
}

function show(statistics: Record<string, string | number>): void {
  const pairs = Object.entries(statistics).map(([name, value]) => {
    const pair = document.createElement("div");
    pair.appendChild(document.createElement("dt")).textContent = name;
    pair.appendChild(document.createElement("dd")).textContent = String(value);
    return pair;
  });
  control("statistics").replaceChildren(...pairs);
}

function update(): void {
  // Most of the change is at small p, so the slider is cubic.
  const p = Number(((control("p").valueAsNumber / 100) ** 3).toPrecision(2));
  const count = control("count").valueAsNumber;
  const map = new SortedMap(null, {
    policy: { p, maxSkew: Number(control("bound").value) },
    seed: 1,
  });
  for (let i = 0; i < count; i++) map.set(ORDERS[control("order").value](i, count), null);

  const [counters, shape] = [map.counters(), map.shape()];
  control("p-shown").value = String(p);
  control("count-shown").value = String(count);
  show({
    height: shape.height,
    "mean depth": shape.meanDepth.toFixed(2),
    rotations: counters.rotations,
    "imbalances met": counters.imbalances,
    "imbalances left": shape.violating,
    sigma: shape.sigma.toFixed(2),
  });
  draw(map.nodes(), shape.height);
}

document.forms[0].addEventListener("input", update);
update();
