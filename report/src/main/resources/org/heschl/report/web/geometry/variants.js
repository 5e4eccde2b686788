// What depends on the band, on the person, and on the embedding itself.
import {
  COLORS,
  boxes,
  categorical,
  choice,
  column,
  distinct,
  figure,
  groupBy,
  has,
  line,
  plot,
  points,
  range,
  rule,
  table,
  value,
} from "heschl/toolkit";
import { brackets } from "heschl/geometry/clusters";
import { clusterCount, clusterScale, clustersOf, layoutOf } from "heschl/geometry/layout";

const half = { half: true, height: 400 };

function bands() {
  const rows = table("comparison_bands");
  const names = column(rows, "variant");
  const agrees = (name) =>
    table("findings").some(
      (row) => row.finding === "inputs_agree" && row.scope === name && row.verdict === "found",
    );
  return plot({
    x: { categories: names },
    y: { label: "Correlation of distances" },
    layers: [
      rule({ y: 0 }),
      points({
        x: names,
        y: column(rows, "r"),
        low: column(rows, "ci_low"),
        high: column(rows, "ci_high"),
        labels: names,
        values: names.map((name) => (agrees(name) ? "Agrees" : "Not significant")),
        scale: categorical("Test", ["Agrees", "Not significant"], [COLORS.red, COLORS.grey]),
      }),
    ],
  });
}

function people() {
  const kinds = { "Second: whole, partial": "whole_partial_r", "This input, second": "inputs_r" };
  const dots = Object.entries(kinds)
    .flatMap(([kind, key]) =>
      table("comparison_people").map((row) => ({ kind, r: row[key], who: row.participant })),
    )
    .filter(({ r }) => Number.isFinite(r));
  const byKind = groupBy(dots, "kind");
  const place = { x: column(dots, "kind"), y: column(dots, "r") };
  return plot({
    x: { categories: distinct(dots, "kind") },
    y: { label: "Correlation of distances", max: 1 },
    layers: [
      boxes({
        x: [...byKind.keys()].map(String),
        values: [...byKind.values()].map((own) => column(own, "r")),
      }),
      points({ ...place, labels: column(dots, "who") }),
    ],
  });
}

export function comparisonFigures() {
  if (has("comparison_bands")) {
    figure({
      id: "compared-bands",
      title: "Each band against the second input",
      caption:
        "With 95% intervals. Mapping makes even unrelated inputs correlate, and the test allows for that. Compare figure 7d.",
      ...half,
      draw: bands,
    });
  }
  if (has("comparison_people")) {
    figure({
      id: "compared-people",
      title: "What sampling costs in each person",
      caption:
        "Partial is the second input on the nodes that the person has in both. Compare figure 8c.",
      ...half,
      draw: people,
    });
  }
}

const variant = choice("Variant", () => distinct(table("variant_linkage"), "variant"));

/** The leaves keep the colours of the main analysis, so that a change of cluster shows. */
function tree() {
  const main = layoutOf(value("main"));
  const { size, names } = main;
  const merges = table("variant_linkage").filter((row) => row.variant === variant.value);
  const leaves = (top) =>
    top < size ? [top] : [merges[top - size].left, merges[top - size].right].flatMap(leaves);
  const order = leaves(2 * size - 2);
  const layout = {
    size,
    merges,
    nodes: range(size).map((i) => ({ leaf_order: order.indexOf(i) + 1 })),
  };
  const count = Math.min(clusterCount.value, size - 1);
  const ordered = order.map((i) => names[i]);
  const clusters = clustersOf(main, count);
  return plot({
    x: { categories: ordered },
    y: { label: "Ward height" },
    layers: [
      ...brackets(layout, []),
      rule({ name: "Cut", y: (merges[size - count - 1].height + merges[size - count].height) / 2 }),
      points({
        x: ordered,
        y: ordered.map(() => 0),
        labels: ordered,
        values: order.map((i) => clusters[i]),
        scale: clusterScale(),
      }),
    ],
  });
}

function stability() {
  const cuts = groupBy(table("variant_stability"), "variant");
  const scale = categorical("Variant", [...cuts.keys()]);
  return plot({
    x: { label: "Clusters", whole: true },
    y: { label: "Fowlkes-Mallows index", max: 1.05 },
    layers: [...cuts].map(([name, rows]) =>
      line({
        name,
        x: column(rows, "n_clusters"),
        y: column(rows, "fowlkes_mallows"),
        color: scale.color(name),
      }),
    ),
  });
}

export function variantFigures() {
  if (has("variant_linkage")) {
    figure({
      id: "variant-tree",
      title: "The hierarchy in each variant",
      caption:
        "Leaves have the colours of the main analysis's clusters. Compare figures S6 and S7.",
      ...half,
      controls: [variant, clusterCount],
      draw: tree,
    });
  }
  if (has("variant_stability")) {
    figure({
      id: "variant-stability",
      title: "Stability in each band",
      caption: "The median over at most 1,000 resamplings of the participants. Compare figure S8a.",
      ...half,
      draw: stability,
    });
  }
}

export function snrFigure() {
  const rows = table("summary").filter((row) => Number.isFinite(row.snr_embedding));
  if (rows.length === 0) return;
  figure({
    id: "snr",
    title: "Signal over noise, before and after embedding",
    caption:
      "One dot for each participant: the spread between pairs over that between segments. Compare figure S2.",
    height: 360,
    draw: () =>
      plot({
        equal: true,
        x: { label: "Of connectivity", min: 0 },
        y: { label: "Of distances in the embedding", min: 0 },
        layers: [
          rule({ diagonal: true }),
          points({
            x: column(rows, "snr_connectivity"),
            y: column(rows, "snr_embedding"),
            labels: column(rows, "participant"),
          }),
        ],
      }),
  });
}
