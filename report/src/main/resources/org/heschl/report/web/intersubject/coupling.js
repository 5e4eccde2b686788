// The mean time courses of the bands at the shared sites, and the sound's intensity.
import {
  COLORS,
  array,
  column,
  figure,
  format,
  formatP,
  heading,
  line,
  plot,
  points,
  range,
  rule,
  table,
} from "heschl/toolkit";
import {
  bandName,
  bands,
  curveOf,
  standardised,
  stretch,
  timeAxis,
} from "heschl/intersubject/study";

const MOST_DOTS = 2000;
const courses = array("courses");
const names = courses.about.series;
const PALETTE = [COLORS.blue, COLORS.red, COLORS.green, COLORS.purple, COLORS.orange, COLORS.sky];
export const courseColor = (name) =>
  name === "sound" ? COLORS.ink : PALETTE[bands.indexOf(name) % PALETTE.length];
const seriesOf = (name) => courses.at(names.indexOf(name));

/** Each pair once: from the sound, or else from the series that leads. */
const relations = table("coupling").filter(
  (row) =>
    row.source === "sound" ||
    (row.target !== "sound" && (row.lag_ms > 0 || (row.lag_ms === 0 && row.source < row.target))),
);
const titleOf = (row) => `${bandName(row.source)} and ${bandName(row.target)}`;

/** The rows of a table that belong to one row of coupling.tsv. */
const rowsFor = (name, { source, target }) =>
  table(name).filter((row) => row.source === source && row.target === target);

function regression(row) {
  const [x, y, low, high] = ["x", "y", "low", "high"].map((name) =>
    column(rowsFor("coupling_fits", row), name),
  );
  return line({ label: "regression", color: COLORS.red, x, y, low, high });
}

function scatterPanel(row) {
  const [x, y] = [row.source, row.target].map((name) => standardised(seriesOf(name)));
  const step = Math.ceil(x.length / MOST_DOTS);
  const shown = range(x.length).filter((i) => i % step === 0 && Number.isFinite(x[i] + y[i]));
  return plot({
    title: `ρ = ${format(row.rho, 2)}, ${formatP(row.p_rho_calibrated)}`,
    x: { label: `${bandName(row.source)} (z)` },
    y: { label: `${bandName(row.target)} (z)` },
    layers: [
      points({ x: shown.map((i) => x[i]), y: shown.map((i) => y[i]), size: 3, opacity: 0.4 }),
      regression(row),
    ],
  });
}

function lagPanel(row) {
  const lags = rowsFor("coupling_lags", row);
  return plot({
    title: `${titleOf(row)}: ${format(row.lag_ms)} ms`,
    x: { label: `Lag of ${bandName(row.target)} (ms)` },
    y: { label: "Spearman's ρ" },
    layers: [
      rule({ y: 0, dashed: false }),
      rule({ x: 0, dashed: false }),
      rule({ name: "peak", x: row.lag_ms, color: COLORS.red }),
      line({
        label: titleOf(row),
        dots: true,
        x: column(lags, "lag_ms"),
        y: column(lags, "rho"),
      }),
    ],
  });
}

export function showCoupling() {
  if (names.length === 0) return;
  heading("The shared time courses");
  figure({
    id: "courses",
    title: names.includes("sound") ? "The shared sites and the sound" : "The shared sites",
    caption:
      "The mean, in each band, over all that are in a significant positive pair. Without such a pair, and for waveforms, it is over the strongest site. Compare figure 3A, and the bottom of 4B.",
    height: 280,
    controls: [stretch],
    draw: () =>
      plot({
        x: timeAxis(),
        y: { label: "Amplitude (z)" },
        layers: names.map((name) =>
          line({
            name: bandName(name),
            color: courseColor(name),
            width: name === "sound" ? 2.2 : 1.2,
            ...curveOf(seriesOf(name)),
          }),
        ),
      }),
  });
  if (relations.length === 0) return;
  figure({
    id: "scatter",
    title: "Sample by sample",
    caption:
      "Regression lines with 95% bands. Bands and p values allow for the series' autocorrelation, but not for the choice of sites from the same data. Compare figure 3B.",
    half: relations.length === 1,
    height: 280,
    draw: () => relations.map(scatterPanel),
  });
  figure({
    id: "lags",
    title: "Lags",
    caption:
      "The rank correlation as one series is shifted against the other. The reported lag is where it is largest in size; it is positive if the second series follows the first.",
    half: relations.length === 1,
    height: 280,
    draw: () => relations.map(lagPanel),
  });
}
