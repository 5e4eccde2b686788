// The figures that sum over all significant windows of all participants.
import {
  COLORS,
  bars,
  boxes,
  column,
  distinct,
  diverging,
  figure,
  heat,
  line,
  plot,
  range,
  rule,
  table,
} from "heschl/toolkit";
import {
  KINDS,
  MEASURES,
  NETWORK,
  NONE,
  electrodesOf,
  frequencyAxis,
  hasAny,
  isCalibrated,
  kindOf,
  passes,
  test,
  timeAxis,
  windows,
} from "heschl/networks/study";

const found = (measure, kind) =>
  windows.filter((row) => passes(row, measure) && (!kind || kindOf(row) === kind));

function percentInvolved(row, measure) {
  const passed = measure === NETWORK ? row.electrodes_percent : row.amplitude_electrodes_percent;
  if (isCalibrated() && Number.isFinite(passed)) return passed;
  const sites = electrodesOf(row);
  const involved = sites.filter((site) => (measure === NETWORK ? site.isMember : site.responds));
  return (100 * involved.length) / sites.length;
}

function drawExtent() {
  if (!hasAny(windows)) return NONE;
  const layers = MEASURES.map((measure, m) =>
    boxes({
      x: KINDS,
      values: KINDS.map((kind) => found(measure, kind).map((row) => percentInvolved(row, measure))),
      name: measure === NETWORK ? "in the network" : "responding alone",
      color: measure.color,
      width: 0.3,
      shift: m === 0 ? -0.18 : 0.18,
    }),
  );
  return plot({
    x: { label: "Contrast", categories: KINDS },
    y: { label: "Electrodes (%)", min: 0, max: 100 },
    layers,
  });
}

function drawDiversity() {
  if (found(NETWORK).length === 0) return NONE;
  const most = found(NETWORK).reduce((largest, row) => Math.max(largest, row.n_clusters), 3);
  const x = range(most).map((i) => i + 1);
  const layers = KINDS.map((kind, k) => {
    const sizes = column(found(NETWORK, kind), "n_clusters");
    return bars({
      x,
      y: x.map((clusters) => sizes.filter((size) => size === clusters).length),
      name: kind,
      color: [COLORS.blue, COLORS.orange][k],
      width: 0.35,
      shift: 0.36 * (k - (KINDS.length - 1) / 2),
    });
  });
  return plot({
    x: { label: "Clusters in the network", whole: true },
    y: { label: "Significant windows", whole: true },
    layers,
  });
}

function drawPseudospectra() {
  if (!hasAny(windows)) return NONE;
  return MEASURES.map((measure) => {
    const rows = table("pseudospectra").filter((row) => row.test === measure.p());
    const x = column(rows, "frequency_hz");
    return plot({
      title: measure === NETWORK ? "Networks" : "Single electrodes",
      x: frequencyAxis,
      y: {
        label: measure === NETWORK ? "Clusters × windows" : "Electrodes × windows",
        whole: true,
      },
      layers: [
        rule({ y: 0 }),
        line({
          x,
          y: column(rows, "larger"),
          name: "larger for the first condition",
          color: COLORS.red,
        }),
        line({
          x,
          y: rows.map((row) => -row.smaller),
          name: "smaller",
          color: COLORS.blue,
        }),
      ],
    });
  });
}

function drawPseudospectrograms() {
  if (!hasAny(windows)) return NONE;
  const x = distinct(windows, "time_s").sort((a, b) => a - b);
  const y = distinct(table("pseudospectra"), "frequency_hz");
  const [columnOf, rowOf] = [x, y].map((axis) => new Map(axis.map((at, i) => [at, i])));
  return MEASURES.map((measure) => {
    const values = new Float64Array(x.length * y.length);
    for (const row of table("pseudospectrograms").filter((each) => each.test === measure.p())) {
      values[rowOf.get(row.frequency_hz) * x.length + columnOf.get(row.time_s)] =
        row.larger - row.smaller;
    }
    return plot({
      title: measure === NETWORK ? "Networks" : "Single electrodes",
      x: timeAxis,
      y: frequencyAxis,
      layers: [heat({ x, y, values, scale: diverging("Larger less smaller", values) })],
    });
  });
}

export function summaryFigures() {
  figure({
    id: "extent",
    title: "How many electrodes take part",
    caption:
      "Median and quartiles over the significant windows. The calibrated test counts the informative " +
      "electrodes, and those with a band that passes. The published one counts the clusters' members, and " +
      "any electrode with one frequency at p < 0.05, which most reach by chance. Compare figure 2A.",
    controls: [test],
    half: true,
    draw: drawExtent,
  });
  figure({
    id: "diversity",
    title: "How many clusters a network needs",
    caption: "A cluster is a group of electrodes that share a spectrum. Compare figure 4D.",
    controls: [test],
    half: true,
    draw: drawDiversity,
  });
  figure({
    id: "pseudospectra",
    title: "Which frequencies take part",
    caption:
      "Counts over the significant windows: clusters whose mean weight lies beyond its standard " +
      "error, and electrodes that differ at p < 0.05. Decreases are drawn downwards. Compare figure 2B.",
    controls: [test],
    columns: 2,
    draw: drawPseudospectra,
  });
  figure({
    id: "pseudospectrograms",
    title: "Which frequencies take part, and when",
    caption: "The same counts in each window, increases less decreases. Compare figure S2.",
    controls: [test],
    columns: 2,
    draw: drawPseudospectrograms,
  });
}
