// The layout that is on show, a participant's or the group's, and the choices that link its views.
import {
  array,
  categorical,
  choice,
  column,
  groupBy,
  range,
  sequential,
  table,
  testSwitch,
  value,
} from "heschl/toolkit";

const summaries = table("summary");
const [nodesOf, mergesOf, spectrumOf] = ["nodes", "linkage", "eigenvalues"].map((name) =>
  groupBy(table(name), "participant"),
);
const layouts = new Map();

export const whose = choice(
  "Participant",
  column(summaries, "participant").sort((a, b) => Number(b === "group") - Number(a === "group")),
  value("main"),
);

/** The control of the participant, where there is a choice. */
export const people = summaries.length > 1 ? [whose] : [];

export const test = testSwitch();

/** Whether the layout on show repeats. Results that were stored without the test are let pass. */
export function repeats() {
  const isOwn = (row) => row.participant === whose.value;
  const halves = table("shuffles").find((row) => isOwn(row) && row.matched === "halves");
  return halves ? halves.r > 0 && halves.p <= 0.05 : table("reliability").some(isOwn);
}

export function layoutOf(who) {
  if (!layouts.has(who)) {
    const row = summaries.findIndex(({ participant }) => participant === who);
    const nodes = nodesOf.get(who);
    const sd = array(`sd_${row}`);
    const size = nodes.length;
    const dimensions = summaries[row].n_dimensions;
    const along = (source, d) =>
      range(size).map((i) => (d < dimensions ? source.values[i * dimensions + d] : 0));
    layouts.set(who, {
      size,
      dimensions,
      nodes,
      names: nodes.map(({ node }) => String(node)),
      order: range(size).sort((a, b) => nodes[a].leaf_order - nodes[b].leaf_order),
      overview: table("overview")[row],
      merges: mergesOf.get(who),
      spectrum: spectrumOf.get(who),
      axes: range(Math.max(3, dimensions)).map((d) => along(array(`place_${row}`), d)),
      sds:
        sd?.values.some(Number.isFinite) && range(Math.max(3, dimensions)).map((d) => along(sd, d)),
      connectivity: array(`connectivity_${row}`)?.values,
      distanceSds: array(`distance_sd_${row}`)?.values,
    });
  }
  return layouts.get(who);
}

export const shown = () => layoutOf(whose.value);

/** The place of a pair in the order of pairs.tsv. */
export function pairIndex(size, a, b) {
  const low = Math.min(a, b);
  return (low * (2 * size - low - 1)) / 2 + Math.max(a, b) - low - 1;
}

export const distance = ({ axes }, a, b) => Math.hypot(...axes.map((axis) => axis[a] - axis[b]));

export const clusterCount = choice(
  "Clusters",
  () => range(Math.min(value("most_clusters"), shown().size - 1) - 1).map((i) => i + 2),
  value("clusters"),
);

export const node = choice("Node", () =>
  [...shown().nodes].sort((a, b) => a.hub_rank - b.hub_rank).map((row) => String(row.node)),
);

/** The cluster of each node of the tree, numbered as in clusters.tsv; 0 above the cut. */
export function clustersOf({ size, merges }, count) {
  const top = range(2 * size - 1);
  for (let m = size - count - 1; m >= 0; m--) {
    top[merges[m].left] = top[merges[m].right] = top[size + m];
  }
  const numbers = [...new Set(top.slice(0, size))];
  return top.map((each) => numbers.indexOf(each) + 1);
}

export const clusterScale = () =>
  categorical(
    "Cluster",
    range(clusterCount.value).map((i) => i + 1),
  );

export const colouring = choice("Colour", ["Cluster", "Hub rank"]);

/** The values of the nodes on show, and their scale, under the chosen colouring. */
export function colours() {
  const layout = shown();
  if (colouring.value === "Hub rank") {
    const values = column(layout.nodes, "hub_rank");
    return {
      values,
      scale: sequential("Hub rank (1 is the most central)", values, { reverse: true }),
    };
  }
  return {
    values: clustersOf(layout, clusterCount.value).slice(0, layout.size),
    scale: clusterScale(),
  };
}

/** What makes a layer of dots, one for each node on show, coloured, named and clickable. */
export function nodeDots() {
  const { names } = shown();
  return {
    ...colours(),
    labels: names,
    text: names.length <= 60 ? names : names.map((name) => (name === node.value ? name : "")),
    size: names.length > 100 ? 6 : 8,
    selected: names.map((name) => name === node.value),
    onPick: (i) => node.set(names[i]),
  };
}

/** An ellipse with these semi-axes, as the x and y of a line. */
export function ellipse(x, y, width, height) {
  const angles = range(33).map((i) => (i * Math.PI) / 16);
  return {
    x: angles.map((angle) => x + width * Math.cos(angle)),
    y: angles.map((angle) => y + height * Math.sin(angle)),
  };
}
