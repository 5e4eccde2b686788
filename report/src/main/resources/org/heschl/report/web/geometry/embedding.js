// Where the nodes lie: in the head, in the embedding, and in the matrices behind it.
import {
  COLORS,
  array,
  column,
  diverging,
  electrodes,
  figure,
  has,
  heading,
  heat,
  line,
  plot,
  points,
  range,
  rule,
  scene,
  sequential,
  choice,
  table,
  value,
} from "heschl/toolkit";
import {
  clusterCount,
  colouring,
  colours,
  distance,
  ellipse,
  node,
  nodeDots,
  pairIndex,
  people,
  repeats,
  shown,
  test,
  whose,
} from "heschl/geometry/layout";

const MOST_NAMED = 30;
const MOST_RINGED = 20;
const NEIGHBOURS = 20;
const SIDES = ["L", "R"];
const axisName = (d) => `Dimension ${d + 1}`;

const isColoured = () => test.value === "published" || repeats();

/** The group's regions are shown through all the sites that lie in them. */
function brain() {
  const { names } = shown();
  const { values, scale } = colours();
  const isGroup = whose.value === "group";
  const places = new Map(names.map((name, i) => [name, i]));
  const sites = table("sites")
    .filter((site) => site.status === "kept" && (isGroup || site.participant === whose.value))
    .map((site) => ({ ...site, name: String(isGroup ? site.roi : site.channel) }))
    .filter(({ name }) => places.has(name))
    .map((site) => ({
      ...site,
      value: isColoured() ? values[places.get(site.name)] : NaN,
      selected: site.name === node.value,
      onPick: () => node.set(site.name),
    }));
  // Rings round many sites would hide their colour, so those are drawn larger instead.
  const chosen = sites.filter((site) => site.selected);
  if (chosen.length > MOST_RINGED)
    chosen.forEach((site) => Object.assign(site, { selected: false, size: 20 }));
  return electrodes({ sites, scale });
}

/** The main embedding's nodes, painted on their regions of an annotation. */
function parcels() {
  if (whose.value !== value("main")) return `Parcels are drawn for ${value("main")} alone.`;
  const { names } = shown();
  const { values, scale } = colours();
  const painted = isColoured() || !has("shuffles");
  const surfaces = SIDES.filter((side) => has(`hemi-${side}_parcel_nodes`)).map((hemisphere) => {
    const stored = (name) => array(`hemi-${hemisphere}_parcel_${name}`).values;
    const nodes = Array.from(stored("nodes"), Math.round);
    return {
      hemisphere,
      vertices: stored("vertices"),
      faces: stored("faces"),
      values: nodes.map((i) => (i >= 0 && painted ? values[i] : NaN)),
      outline: nodes.map((i) => names[i] === node.value),
      onPick: (vertex) => nodes[vertex] >= 0 && node.set(names[nodes[vertex]]),
    };
  });
  return scene({
    surfaces,
    scale,
    view: surfaces[0].hemisphere === "L" ? "Left" : "Right",
    note: painted ? `Outlined: ${node.value}` : "The pattern was not shown to repeat",
  });
}

const firstAxis = choice("From dimension", () =>
  range(Math.max(1, shown().dimensions - 1)).map((d) => d + 1),
);

function space() {
  const { names } = shown();
  const from = firstAxis.value - 1;
  const axes = range(3).map((d) => shown().axes[from + d] ?? names.map(() => 0));
  const { values, scale } = colours();
  const sites = names.map((name, i) => ({
    x: axes[0][i],
    y: axes[1][i],
    z: axes[2][i],
    label: name,
    value: values[i],
    text: name === node.value ? name : undefined,
    selected: name === node.value,
    onPick: () => node.set(name),
  }));
  return scene({ axes: range(3).map((d) => axisName(from + d)), sites, scale });
}

function neighbours() {
  const layout = shown();
  const own = layout.names.indexOf(node.value);
  const near = range(layout.size)
    .filter((i) => i !== own)
    .sort((a, b) => distance(layout, own, a) - distance(layout, own, b))
    .slice(0, NEIGHBOURS);
  const names = near.map((i) => layout.names[i]);
  const x = near.map((i) => distance(layout, own, i));
  const sds = layout.sds && near.map((i) => layout.distanceSds[pairIndex(layout.size, own, i)]);
  const bound = (sign) => (sds ? x.map((d, i) => Math.max(0, d + sign * sds[i])) : undefined);
  const { values, scale } = colours();
  return plot({
    x: { label: "Distance in the embedding", min: 0 },
    y: { categories: names, reverse: true },
    layers: [
      points({
        x,
        y: names,
        labels: names,
        low: bound(-1),
        high: bound(1),
        values: near.map((i) => values[i]),
        scale,
        onPick: (i) => node.set(names[i]),
      }),
    ],
  });
}

function planes() {
  const { axes, sds, size, dimensions } = shown();
  const dots = nodeDots();
  const from = firstAxis.value - 1;
  const spread = (d) => {
    const rings = range(size).map((i) =>
      ellipse(axes[from][i], axes[d][i], sds[from][i], sds[d][i]),
    );
    const joined = (part) => rings.flatMap((ring) => [...ring[part], NaN]);
    return line({
      name: "Bootstrap SD",
      x: joined("x"),
      y: joined("y"),
      color: COLORS.grey,
      width: 1,
      opacity: 0.6,
    });
  };
  const panels = range(Math.max(1, Math.min(3, dimensions - from - 1))).map((i) => from + i);
  const text =
    panels.length > 1 && size > MOST_NAMED
      ? dots.labels.map((name) => (name === node.value ? name : ""))
      : dots.text;
  return panels.map((i) =>
    plot({
      equal: true,
      x: { label: axisName(from) },
      y: { label: axisName(i + 1) },
      layers: [sds && spread(i + 1), points({ x: axes[from], y: axes[i + 1], ...dots, text })],
    }),
  );
}

const matrixKind = choice("Matrix", () => [
  ...(shown().connectivity ? ["Connectivity"] : []),
  ...(whose.value === value("main") && has("diffusion") ? ["Diffusion"] : []),
  "Distance",
]);

function matrix() {
  const layout = shown();
  const cell = {
    Connectivity: (a, b) => layout.connectivity[pairIndex(layout.size, a, b)],
    Diffusion: (a, b) => array("diffusion").values[a * layout.size + b],
    Distance: (a, b) => distance(layout, a, b),
  }[matrixKind.value];
  const values = layout.order.flatMap((a) => layout.order.map((b) => (a === b ? NaN : cell(a, b))));
  const names = layout.order.map((i) => layout.names[i]);
  const scale = (matrixKind.value === "Connectivity" ? diverging : sequential)(
    matrixKind.value,
    values,
  );
  const own = names.indexOf(node.value);
  return plot({
    equal: true,
    x: { categories: names },
    y: { categories: names, reverse: true },
    layers: [
      heat({
        x: names,
        y: names,
        values,
        scale,
        selected: [own, own],
        onPick: (_, row) => node.set(names[row]),
      }),
    ],
  });
}

function spectrum() {
  const { spectrum: rows, dimensions } = shown();
  const x = column(rows, "dimension");
  const dots = rows.length <= 150;
  return plot({
    x: { label: "Dimension", whole: true, log: rows.length > 40 },
    y: { label: "Eigenvalue; share of the mean distance", min: 0, max: 1.02 },
    layers: [
      line({ name: "Eigenvalue", x, y: column(rows, "eigenvalue"), dots }),
      line({
        name: "Share of distance",
        x,
        y: column(rows, "distance_fraction"),
        color: COLORS.orange,
      }),
      rule({ name: "Last dimension used", x: dimensions }),
    ],
  });
}

export function embeddingFigures() {
  const controls = [...people, colouring, clusterCount];
  const half = { half: true, height: 420 };
  if (has("sites")) {
    figure({
      id: "brain",
      title: "Sites in the head",
      caption: () =>
        `${!isColoured() ? "No site is coloured, since the pattern was not shown to repeat. " : whose.value === "group" ? "Each site has its region's colour. " : ""}Click a site to choose it. Compare figures 1, 2a and 4b.`,
      ...half,
      controls: [...controls, test],
      draw: brain,
    });
  }
  figure({
    id: "space",
    title: "The embedding",
    caption:
      "Nodes lie close when they connect alike to all others. Drag to turn it. A dimension that is not used is drawn as 0. Compare movies S1 and S2.",
    ...half,
    controls: [...controls, firstAxis],
    draw: space,
  });
  const near = {
    id: "neighbours",
    title: () => `Nearest to ${node.value}`,
    caption: () =>
      `The ${Math.min(NEIGHBOURS, shown().size - 1)} nodes that are most alike in function${shown().sds ? ", with one bootstrap SD either side" : ""}.`,
    ...half,
    controls: [node],
    draw: neighbours,
  };
  const flat = shown().dimensions <= 2;
  if (!has("sites") && !flat) figure(near);
  figure({
    id: "planes",
    title: "The first dimension against the next",
    caption: () =>
      `Each panel has one scale on both axes. ${shown().sds ? "Each ellipse's semi-axes are the SDs over bootstrap draws. " : ""}Compare figures 2c, 3b, S1, S3 and S4.`,
    half: flat,
    height: 420,
    columns: 3,
    controls: [...controls, firstAxis],
    draw: planes,
  });
  if (has("sites") && flat) figure(near);
  if (SIDES.some((side) => has(`hemi-${side}_parcel_nodes`))) {
    figure({
      id: "parcels",
      title: "Parcels on the cortex",
      caption:
        "Each region of the annotation has its node's colour; one without a node is bare. Click a parcel to choose it. Compare figures 1a and 4b.",
      height: 440,
      controls: [colouring, clusterCount, node, test],
      draw: parcels,
    });
  }
  heading("Connectivity and its spectrum");
  figure({
    id: "matrix",
    title: "The matrix",
    caption:
      "In the order of the dendrogram's leaves; the diagonal is left out. Compare figures 2b and 3a.",
    half: true,
    height: 480,
    controls: [...people, matrixKind],
    draw: matrix,
  });
  figure({
    id: "spectrum",
    title: "Eigenvalues and the elbow",
    caption: "Distances use the dimensions up to the dashed line. Compare the inset of figure 3a.",
    half: true,
    height: 480,
    controls: people,
    draw: spectrum,
  });
  return has("sites") === flat ? undefined : near;
}
