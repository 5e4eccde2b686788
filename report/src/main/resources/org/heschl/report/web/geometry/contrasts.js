// The optional steps: a second input, variants of the analysis, and anatomy.
import {
  COLORS,
  bars,
  choice,
  column,
  distinct,
  diverging,
  figure,
  format,
  groupBy,
  has,
  heading,
  heat,
  plot,
  points,
  segments,
  sequential,
  table,
  value,
} from "heschl/toolkit";
import { layoutOf, node } from "heschl/geometry/layout";
import { comparisonFigures, variantFigures } from "heschl/geometry/variants";

const pairName = (row) => `${row.node_a} – ${row.node_b}`;
export const namesOf = (rows, key) => column(rows, key).map(String);

export function distanceDots(rows, x, y, options) {
  return points({
    x,
    y,
    labels: rows.map(pairName),
    size: rows.length > 300 ? 4 : 6,
    opacity: 0.55,
    ...options,
  });
}

function comparedPlaces() {
  const byDimension = groupBy(table("comparison_embedding"), "dimension");
  const [first, second] = [byDimension.get(1), byDimension.get(2) ?? byDimension.get(1)];
  const [x, y, x2, y2] = ["coordinate", "compared_coordinate"].flatMap((key) => [
    column(first, key),
    column(second, key),
  ]);
  const labels = namesOf(first, "node");
  return plot({
    equal: true,
    x: { label: "Dimension 1" },
    y: { label: `Dimension ${second[0].dimension}` },
    layers: [
      segments({ x, y, x2, y2, color: COLORS.grey, width: 0.8 }),
      points({
        name: "This input",
        x,
        y,
        labels,
        text: x.length <= 30 ? labels : undefined,
        size: 6,
      }),
      points({ name: "Second input", x: x2, y: y2, labels, color: COLORS.orange, size: 6 }),
    ],
  });
}

const comparedAs = choice("Second input on", () =>
  table("comparison").map(({ kind }) => ({
    value: kind,
    label: kind === "shared" ? "Shared nodes" : "All its nodes",
  })),
);

function comparedDistances() {
  const rows = table("comparison_pairs").filter(({ kind }) => kind === comparedAs.value);
  return plot({
    title: `r = ${format(table("comparison").find(({ kind }) => kind === comparedAs.value).r)}`,
    x: { label: "Distance in this input" },
    y: { label: "Distance in the second input" },
    layers: [distanceDots(rows, column(rows, "distance"), column(rows, "compared_distance"))],
  });
}

function variantAgreement() {
  const names = distinct(table("variants"), "variant");
  const r = new Map(
    table("sensitivity").map((row) => [`${row.variant_a} ${row.variant_b}`, row.r]),
  );
  const values = names.flatMap((a) =>
    names.map((b) => r.get(`${a} ${b}`) ?? r.get(`${b} ${a}`) ?? 1),
  );
  return plot({
    equal: true,
    x: { categories: names },
    y: { categories: names, reverse: true },
    layers: [
      heat({ x: names, y: names, values, scale: diverging("Correlation of distances", values) }),
    ],
  });
}

function variantHubs() {
  const { nodes } = layoutOf(value("main"));
  const names = namesOf(
    [...nodes].sort((a, b) => a.hub_rank - b.hub_rank),
    "node",
  );
  const variants = groupBy(table("variants"), "variant");
  const values = [...variants.values()].flatMap((rows) => {
    const ratios = new Map(rows.map((row) => [String(row.node), row.centre_distance_ratio]));
    return names.map((name) => ratios.get(name));
  });
  const y = [...variants.keys()];
  return plot({
    x: { categories: names },
    y: { categories: y, reverse: true },
    layers: [
      heat({
        x: names,
        y,
        values,
        scale: sequential("Distance to the centre, over its median", values, { reverse: true }),
      }),
    ],
  });
}

function anatomy() {
  const rows = table("anatomy")
    .filter((row) => Number.isFinite(row.adjusted_r2))
    .sort((a, b) => b.adjusted_r2 - a.adjusted_r2);
  if (rows.length === 0) return "Too few regions have positions.";
  const names = namesOf(rows, "node");
  return plot({
    x: { categories: names },
    y: { label: "Adjusted r²" },
    layers: [
      bars({
        x: names,
        y: column(rows, "adjusted_r2"),
        labels: names,
        onPick: (i) => node.set(names[i]),
      }),
    ],
  });
}

export function contrastFigures() {
  const half = { half: true, height: 400 };
  if (has("comparison")) {
    heading("The second input");
    figure({
      id: "compared-places",
      title: "Both inputs in one space",
      caption:
        "The second is mapped into the first, on the nodes that both have. Compare figures 7a, 7b and 8a.",
      ...half,
      draw: comparedPlaces,
    });
    figure({
      id: "compared-distances",
      title: "Distances in each input",
      caption:
        "One dot for each pair of nodes, or an even sample of 5,000. Compare figures 7c and 8b.",
      ...half,
      controls: [comparedAs],
      draw: comparedDistances,
    });
    comparisonFigures();
  }
  if (has("sensitivity")) {
    heading("Sensitivity");
    figure({
      id: "variants",
      title: "Agreement between variants",
      caption: "Each variant changes one choice of the analysis. Compare figure S5.",
      ...half,
      height: 440,
      draw: variantAgreement,
    });
    figure({
      id: "variant-hubs",
      title: "Hubs in each variant",
      caption: "Nodes are in the order of their hub rank. Compare figure 5c.",
      ...half,
      height: 440,
      draw: variantHubs,
    });
    variantFigures();
  }
  if (has("anatomy")) {
    heading("Anatomy");
    figure({
      id: "anatomy",
      title: "How much distance in the head explains",
      caption:
        "For each region, its distances in the embedding regressed on those between the centroids of sites.",
      height: 280,
      draw: anatomy,
    });
  }
}
