// The figures that run over the windows.
import {
  COLORS,
  bars,
  boxes,
  column,
  extent,
  figure,
  groupBy,
  line,
  plot,
  points,
  rule,
} from "heschl/toolkit";
import {
  KINDS,
  MEASURES,
  NETWORK,
  NONE,
  choose,
  chosen,
  contrast,
  course,
  errorBandOf,
  hasAny,
  kindOf,
  ownWindows,
  participant,
  participants,
  passes,
  seconds,
  test,
  timeAxis,
  windows,
} from "heschl/networks/study";

/** A column over time, with a dot on each window that is filled where that is significant. */
function curve(measure, name, extras = {}) {
  const rows = course();
  const [x, y] = [column(rows, "time_s"), column(rows, name)];
  return [
    line({ x, y, name: measure.name, color: measure.color, ...extras }),
    points({
      x,
      y,
      labels: rows.map((row) => `${measure.name} at ${seconds(row.time_s)}`),
      color: measure.color,
      hollow: rows.map((row) => !passes(row, measure)),
      size: 7,
      onPick: (i) => choose(rows[i]),
    }),
  ];
}

function drawSeparation() {
  return plot({
    x: timeAxis,
    y: { label: "r² with the labels", min: 0 },
    layers: [rule({ x: chosen().time_s }), ...MEASURES.flatMap((each) => curve(each, each.r2()))],
  });
}

function drawAccuracy() {
  const band = course().map((row) => errorBandOf.get(row));
  const [low, high] = [column(band, "low"), column(band, "high")];
  return plot({
    x: timeAxis,
    y: { label: "Accuracy (share of samples)" },
    layers: [
      rule({ x: chosen().time_s }),
      rule({ y: 0.5, name: "chance", color: COLORS.ink }),
      ...curve(NETWORK, "accuracy", { low, high }),
    ],
  });
}

const pairOf = (row) => `${row.participant} ${row.contrast}`;

/** A line of dots for each name that the rows have, on the windows that are significant. */
function raster(rows, nameOf, label) {
  if (!hasAny(rows)) return NONE;
  const [first, last] = extent(column(rows, "time_s"));
  const room = (last - first) / 40 || 0.5;
  const categories = [...new Set(rows.map(nameOf))];
  const dots = MEASURES.map((measure, m) => {
    const found = rows.filter((row) => passes(row, measure));
    return points({
      x: column(found, "time_s"),
      y: found.map(nameOf),
      name: measure.name,
      labels: found.map((row) => `${measure.name}, ${nameOf(row)} at ${seconds(row.time_s)}`),
      color: measure.color,
      shift: m === 0 ? -0.16 : 0.16,
      size: categories.length > 30 ? 5 : 8,
      selected: found.map((row) => row === chosen()),
      onPick: (i) => choose(found[i]),
    });
  });
  return plot({
    x: { ...timeAxis, min: first - room, max: last + room },
    y: { label, categories, reverse: true },
    layers: dots,
  });
}

function drawCounts() {
  if (!hasAny(ownWindows())) return NONE;
  const groups = groupBy(ownWindows(), "contrast");
  const y = [...groups.keys()];
  const layers = MEASURES.map((measure, m) =>
    bars({
      x: [...groups.values()].map((rows) => rows.filter((row) => passes(row, measure)).length),
      y,
      name: measure.name,
      color: measure.color,
      width: 0.32,
      shift: m === 0 ? -0.16 : 0.16,
      onPick: (i) => contrast.set(y[i]),
    }),
  );
  return plot({
    x: { label: "Significant windows", whole: true, min: 0 },
    y: { label: "Contrast", categories: y, reverse: true },
    layers,
  });
}

function drawSpread() {
  if (!hasAny(windows)) return NONE;
  const families = [...groupBy(windows, pairOf)];
  const layers = MEASURES.map((measure, m) => {
    const y = families.map(([, rows]) => rows.filter((row) => passes(row, measure)).length);
    const x = families.map(([, rows]) => kindOf(rows[0]));
    const [{ name, color }, shift] = [measure, m === 0 ? -0.18 : 0.18];
    const values = KINDS.map((kind) => y.filter((_, i) => x[i] === kind));
    return [
      boxes({ x: KINDS, values, name, color, width: 0.3, shift }),
      points({
        x,
        y,
        name,
        color,
        labels: families.map(([family]) => family),
        size: 5,
        shift: x.map((_, i) => shift + 0.22 * (((i * 0.618 + 0.5) % 1) - 0.5)),
        onPick: (i) => choose(families[i][1][0]),
      }),
    ];
  });
  return plot({
    x: { label: "Contrast", categories: KINDS },
    y: { label: "Significant windows", whole: true },
    layers: [rule({ y: 0 }), ...layers],
  });
}

/** For each kind of contrast, how many of all participants' contrasts are significant at each time. */
function drawSums() {
  if (!hasAny(windows)) return NONE;
  return [...groupBy(windows, kindOf)].map(([kind, rows]) => {
    const byTime = [...groupBy(rows, "time_s")].sort(([a], [b]) => a - b);
    const x = byTime.map(([time]) => time);
    const step = x.length > 1 ? x[1] - x[0] : 1;
    const tested = Math.max(...byTime.map(([, own]) => own.length));
    return plot({
      title: `${kind[0].toUpperCase()}${kind.slice(1)}: ${tested} tested`,
      x: timeAxis,
      y: { label: "Significant contrasts", whole: true, min: 0, max: tested },
      layers: MEASURES.map((measure, m) =>
        bars({
          x,
          y: byTime.map(([, own]) => own.filter((row) => passes(row, measure)).length),
          name: measure.name,
          color: measure.color,
          width: 0.4 * step,
          shift: (m === 0 ? -0.2 : 0.2) * step,
        }),
      ),
    });
  });
}

export function timeFigures() {
  figure({
    id: "separation",
    title: () => `Separation of ${contrast.value}`,
    caption:
      "Filled dots are significant; click one to choose its window. Both curves are fitted to the " +
      "labels, so they lie above 0 with no effect, that of all electrodes further: compare their dots, " +
      "not their heights.",
    controls: [contrast, test],
    half: true,
    draw: drawSeparation,
  });
  figure({
    id: "accuracy",
    title: () => `Cross-validated accuracy of ${contrast.value}`,
    caption:
      "The fair size of the effect: the discriminant judged on trials that it was not fitted to. " +
      "The band is one binomial standard error, a lower bound on the uncertainty.",
    controls: [participant],
    half: true,
    draw: drawAccuracy,
  });
  figure({
    id: "timeline",
    title: "Significant windows of each contrast",
    caption: "Click a dot to choose its window. Compare figures 3A and 5A.",
    controls: [test],
    half: true,
    draw: () => raster(ownWindows(), (row) => row.contrast, "Contrast"),
  });
  figure({
    id: "counts",
    title: "How many",
    caption: "Neighbouring windows overlap, so they are not independent. Compare figure 5B.",
    controls: [participant],
    half: true,
    draw: drawCounts,
  });
  if (participants.length < 2) return;
  figure({
    id: "participants",
    title: () => `Significant windows of ${contrast.value} in each participant`,
    caption: "Each participant is tested alone. Compare figures 3A and 5A.",
    controls: [contrast, test],
    half: true,
    height: Math.min(1100, Math.max(240, 80 + 22 * participants.length)),
    draw: () =>
      raster(
        windows.filter((row) => row.contrast === contrast.value),
        (row) => row.participant,
        "Participant",
      ),
  });
  figure({
    id: "spread",
    title: "How many, across participants",
    caption:
      "A dot for each contrast of each participant; boxes give the median and quartiles. Compare figure 5C.",
    controls: [test],
    half: true,
    height: Math.min(420, Math.max(240, 80 + 22 * participants.length)),
    draw: drawSpread,
  });
  const pairs = windows.filter((row) => kindOf(row) === "between conditions");
  const lines = new Set(pairs.map(pairOf)).size;
  if (lines > participants.length) {
    figure({
      id: "all-pairs",
      title: "Significant windows of every pair in every participant",
      caption: "Compare figure 5A.",
      controls: [test],
      height: Math.min(1100, 80 + 26 * lines),
      draw: () => raster(pairs, pairOf, "Participant and pair"),
    });
  }
  figure({
    id: "sums",
    title: "Sums over participants",
    caption:
      "In each window, the count over all participants and their contrasts. The sum itself is not tested. Compare the last two rows of figure 5A.",
    controls: [test],
    height: 260,
    columns: 2,
    draw: drawSums,
  });
}
