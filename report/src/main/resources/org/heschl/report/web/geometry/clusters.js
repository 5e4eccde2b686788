// The hierarchy of the nodes, how stable it is, and the hubs.
import {
  COLORS,
  bars,
  column,
  figure,
  groupBy,
  has,
  heading,
  line,
  mean,
  plot,
  points,
  range,
  rule,
  segments,
  table,
} from "heschl/toolkit";
import {
  clusterCount,
  clusterScale,
  clustersOf,
  ellipse,
  node,
  nodeDots,
  people,
  shown,
  test,
  whose,
} from "heschl/geometry/layout";

/** Each merge is a bracket of three segments over the places of its two children. */
export function brackets(layout, clusters) {
  const places = layout.nodes.map((row) => row.leaf_order - 1);
  const heights = layout.nodes.map(() => 0);
  const lines = layout.merges.flatMap(({ left, right, height }, m) => {
    places.push((places[left] + places[right]) / 2);
    heights.push(height);
    const cluster = clusters[layout.size + m];
    return [
      ...[left, right].map((child) => ({
        x: places[child],
        y: heights[child],
        x2: places[child],
        y2: height,
        cluster: clusters[child],
      })),
      { x: places[left], y: height, x2: places[right], y2: height, cluster },
    ];
  });
  const scale = clusterScale();
  return [...groupBy(lines, "cluster")].map(([cluster, own]) =>
    segments({
      x: column(own, "x"),
      y: column(own, "y"),
      x2: column(own, "x2"),
      y2: column(own, "y2"),
      color: cluster ? scale.color(cluster) : COLORS.grey,
      width: 1.6,
    }),
  );
}

function responses(names) {
  const byNode = new Map(table("responsiveness").map((row) => [String(row.node), row]));
  const tested = names.filter((name) => byNode.get(name)?.n_sites > 0);
  const suffix = test.value === "published" ? "_published" : "";
  const window = (name, key, color, shift) =>
    bars({
      name,
      x: tested,
      y: tested.map((each) => byNode.get(each)[key + suffix] ?? byNode.get(each)[key]),
      labels: tested,
      color,
      width: 0.38,
      shift,
    });
  return plot({
    height: 220,
    x: { categories: names },
    y: { label: "Responsive sites (%)", min: 0, max: 100 },
    layers: [
      window("Early", "early_percent", COLORS.ink, -0.2),
      window("Late", "late_percent", COLORS.grey, 0.2),
    ],
  });
}

function dendrogram() {
  const layout = shown();
  const count = clusterCount.value;
  const clusters = clustersOf(layout, count);
  const names = layout.order.map((i) => layout.names[i]);
  const cut = mean(column(layout.merges.slice(-count).slice(0, 2), "height"));
  const tree = plot({
    x: { categories: names },
    y: { label: "Ward height" },
    layers: [
      ...brackets(layout, clusters),
      rule({ name: "Cut", y: cut }),
      points({
        x: names,
        y: names.map(() => 0),
        labels: names,
        values: layout.order.map((i) => clusters[i]),
        scale: clusterScale(),
        size: layout.size > 100 ? 4 : 8,
        selected: names.map((name) => name === node.value),
        onPick: (i) => node.set(names[i]),
      }),
    ],
  });
  return whose.value === "group" && has("responsiveness") ? [tree, responses(names)] : tree;
}

function stability() {
  if (whose.value !== "group") return "Stability is measured for the group alone.";
  const cuts = groupBy(table("stability"), "n_clusters");
  const counts = [...cuts.keys()];
  const chosen = cuts.get(clusterCount.value);
  return [
    plot({
      title: "Each cut",
      x: { label: "Clusters", whole: true },
      y: { label: "Fowlkes-Mallows index", max: 1.05 },
      layers: [
        rule({ y: 0 }),
        line({
          label: "Median",
          x: counts,
          y: counts.map((k) => cuts.get(k)[0].fowlkes_mallows),
          dots: true,
          onPick: (i) => clusterCount.set(counts[i]),
        }),
        rule({ x: clusterCount.value }),
      ],
    }),
    plot({
      title: `Each of ${clusterCount.value} clusters`,
      x: { label: "Cluster", categories: column(chosen, "cluster").map(String) },
      y: { label: "Jaccard less chance", max: 1.05 },
      layers: chosen.map((row) =>
        bars({
          x: [String(row.cluster)],
          y: [row.jaccard],
          color: clusterScale().color(row.cluster),
        }),
      ),
    }),
  ];
}

function hubs() {
  const { nodes } = shown();
  const [x, y] = ["centre_distance", "mean_connectivity"].map((name) => column(nodes, name));
  const { centre_distance: x0, mean_connectivity: y0, ...spread } = shown().overview;
  const rings = range(2).map((i) =>
    line({
      ...ellipse(
        x0,
        y0,
        (i + 1) * spread.centre_distance_sd,
        (i + 1) * spread.mean_connectivity_sd,
      ),
      color: COLORS.grey,
      width: 1,
      dashed: true,
    }),
  );
  return plot({
    x: { label: "Distance to the centre of the embedding" },
    y: { label: "Mean connectivity" },
    layers: [...rings, rule({ x: x0 }), rule({ y: y0 }), points({ x, y, ...nodeDots() })],
  });
}

/** Takes the figure of neighbours, to stand beside the hubs, unless it has been placed already. */
export function clusterFigures(neighbours) {
  heading("Clusters and hubs");
  figure({
    id: "dendrogram",
    title: "The hierarchy",
    caption:
      "Ward's linkage of the distances, with neighbouring leaves as close as the tree allows. Compare figure 4a.",
    height: 360,
    columns: 1,
    controls: [...people, clusterCount, ...(has("responsiveness") ? [test] : [])],
    draw: dendrogram,
  });
  if (has("stability")) {
    figure({
      id: "stability",
      title: "Stability when participants are resampled",
      caption:
        "Both measures are 0 between unrelated clusterings, but noise scores higher, since the draws share participants. Click a cut to see its clusters. Compare figure S8.",
      height: 280,
      controls: [clusterCount],
      draw: stability,
    });
  }
  figure({
    id: "hubs",
    title: "Hubs",
    caption:
      "A global hub lies near the centre and is strongly connected: top left. The dashes mark the means, and 1 and 2 SD. Compare figure 5b.",
    half: Boolean(neighbours),
    height: 420,
    controls: people,
    draw: hubs,
  });
  if (neighbours) figure(neighbours);
}
