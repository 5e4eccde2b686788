// The two methods side by side in each person: their reach in time, and the pairs they tell apart.
import {
  COLORS,
  column,
  distinct,
  figure,
  groupBy,
  heat,
  mean,
  plot,
  points,
  segments,
  sequential,
  table,
} from "heschl/toolkit";
import {
  KINDS,
  MEASURES,
  contrast,
  kindOf,
  participant,
  participants,
} from "heschl/networks/study";

const summaries = table("summaries");
const METHODS = column(MEASURES, "name");
const ofKind = (kind) => summaries.filter((row) => kindOf(row) === kind);

/** A line for each person from one method to the other; several contrasts stand at their mean. */
function pairedPanel(kind, name, title, label) {
  const people = [...groupBy(ofKind(kind), "participant")].map(([who, rows]) => {
    const pairs = [...groupBy(rows, "contrast").values()].filter((pair) =>
      pair.every((row) => Number.isFinite(row[name])),
    );
    return { who, values: METHODS.map((_, m) => mean(pairs.map((pair) => pair[m][name]))) };
  });
  const shown = people.filter(({ values }) => values.every(Number.isFinite));
  const labels = column(shown, "who");
  const [x, x2] = METHODS.map((method) => shown.map(() => method));
  const [y, y2] = METHODS.map((_, m) => shown.map(({ values }) => values[m]));
  return plot({
    title,
    x: { categories: METHODS },
    y: { label },
    layers: [
      segments({ x, y, x2, y2, labels, color: COLORS.sky }),
      points({ x, y, labels, color: MEASURES[0].color, size: 8 }),
      points({ x: x2, y: y2, labels, color: MEASURES[1].color, size: 8 }),
    ],
  });
}

const drawTiming = () => [
  pairedPanel("against rest", "onset_s", "Onset", "Onset (s)"),
  pairedPanel("against rest", "end_s", "End", "End (s)"),
  pairedPanel("against rest", "duration_s", "Duration", "Significant time (s)"),
];

const drawReach = () =>
  KINDS.flatMap((kind) => [
    pairedPanel(kind, "electrodes_percent", `Electrodes, ${kind}`, "Electrodes (%)"),
    pairedPanel(kind, "frequencies_percent", `Frequencies, ${kind}`, "Frequencies (%)"),
  ]);

function drawGrid() {
  const rows = ofKind("between conditions");
  const [x, y] = [distinct(rows, "contrast"), distinct(rows, "participant")];
  const scale = sequential("Significant windows", [0, 1, ...column(rows, "n_windows")]);
  return METHODS.map((method) => {
    const values = new Float64Array(x.length * y.length).fill(NaN);
    for (const row of rows.filter((each) => each.method === method)) {
      values[y.indexOf(row.participant) * x.length + x.indexOf(row.contrast)] =
        row.n_windows || NaN;
    }
    const onPick = (c, p) => {
      participant.set(y[p]);
      contrast.set(x[c]);
    };
    return plot({
      title: method,
      x: { label: "Pair", categories: x },
      y: { categories: y, reverse: true },
      layers: [heat({ x, y, values, scale, onPick })],
    });
  });
}

export function groupFigures() {
  if (KINDS.includes("against rest")) {
    figure({
      id: "timing",
      title: "Onset, end and duration of significance",
      caption:
        "Against rest; a line is a person. Onset and end are those of the longest run of windows. These times say when a test passes, which depends on " +
        "its power, and not when activity begins. Compare figure 3A.",
      columns: 3,
      height: 280,
      draw: drawTiming,
    });
  }
  figure({
    id: "reach",
    title: "Electrodes and frequencies in each person",
    caption: "In the windows where both methods pass; a line is a person. Compare figure 2.",
    columns: 2 * KINDS.length,
    height: 280,
    draw: drawReach,
  });
  if (!KINDS.includes("between conditions")) return;
  figure({
    id: "pairs",
    title: "Pairs that are told apart",
    caption:
      "A pair is coloured only if it passes the correction for all windows, pairs and participants. " +
      "Compare figure 5B.",
    columns: 2,
    height: Math.min(1100, Math.max(220, 110 + 24 * participants.length)),
    draw: drawGrid,
  });
}
