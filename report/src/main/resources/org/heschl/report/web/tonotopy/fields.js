// Receptive fields: the chosen site's, its two cuts, and some examples.
import {
  COLORS,
  choice,
  diverging,
  figure,
  format,
  formatP,
  heat,
  line,
  plot,
  points,
  range,
  rule,
  shade,
} from "heschl/toolkit";
import {
  FREQUENCY,
  fieldOf,
  hasField,
  hasSources,
  nameOf,
  overviewOf,
  own,
  participant,
  passing,
  select,
  site,
  strongestFirst,
  test,
  testColumn,
} from "heschl/tonotopy/sites";

const LAG = { label: "Time after the tone (ms)" };
const STRENGTH = "Strength (z per activation)";
const EXAMPLES = 6;

const RELATIVE = diverging("Strength (share of the peak)", [1]);

/**
 * A field on a scale of its own, or `relative` to its peak, so that several can share one.
 * @param {Row} row
 * @param {{title?: string, onPick?: () => void, relative?: boolean}} options
 */
function fieldPanel(row, { title, onPick, relative } = {}) {
  const { values: strengths, frequencies, lags } = fieldOf(row);
  const peak = Math.max(...strengths);
  const values = relative ? strengths.map((strength) => strength / peak) : strengths;
  const scale = relative ? RELATIVE : diverging(STRENGTH, values);
  return plot({
    title,
    x: relative ? { label: "Time (ms)" } : LAG,
    y: FREQUENCY,
    layers: [
      heat({ x: lags, y: frequencies, values, scale, onPick }),
      Number.isFinite(row.peak_z) &&
        points({
          labels: ["Peak"],
          x: [row.latency_ms],
          y: [row.best_frequency_hz],
          size: relative ? 5 : 6,
          color: COLORS.ink,
          hollow: true,
        }),
      !relative && Number.isFinite(row.bandwidth_oct) && fittedWidths(row),
    ],
  });
}

/** The fitted Gaussian's two widths, as an ellipse. It may leave the field, whose axes do not follow. */
function fittedWidths(row) {
  const angles = range(49).map((i) => (i * Math.PI) / 24);
  const outline = line({
    label: "Fitted widths",
    x: angles.map((angle) => row.fit_latency_ms + (row.temporal_width_ms / 2) * Math.cos(angle)),
    y: angles.map(
      (angle) => row.fit_frequency_hz * 2 ** ((row.bandwidth_oct / 2) * Math.sin(angle)),
    ),
    color: COLORS.ink,
    width: 1,
  });
  return { ...outline, xs: [], ys: [] };
}

function describe(row) {
  if (!row) return "Receptive field";
  const name = `${nameOf(row.participant)} ${row.site}`.trim();
  const signal = row.signal === "high_gamma" ? "high gamma, " : "";
  if (!Number.isFinite(row.peak_z)) return `${name}: no peak`;
  const verdict = `${row[testColumn()] === 1 ? "" : "not "}${testColumn()}`;
  const p = Number.isFinite(row.p_value) ? `, ${formatP(row.p_value)}` : "";
  return `${name}: ${signal}${format(row.best_frequency_hz)} Hz at ${row.latency_ms} ms, z = ${format(row.peak_z)}${p}, ${verdict}`;
}

/** Draws the chosen site, or says why it cannot be drawn. */
function ofChosen(draw) {
  const row = site.value;
  if (!row || !(row.n_activations > 0)) return "This site was left out, or had no activations.";
  return hasField(row) ? draw(row) : "To stay small, the page lacks this field. It is in strf.npy.";
}

export function showField() {
  figure({
    id: "field",
    title: () => describe(site.value),
    caption() {
      const held = own().filter(hasField).length;
      const nearest =
        hasSources(participant.value) && held < own().length
          ? ` The page holds the fields of ${held} of ${own().length} sources, and a click goes to the nearest of those; strf.npy has all.`
          : "";
      return `How strongly each tone was followed by a peak of activity. The dot is the peak, and the ellipse spans the fitted widths at half maximum, without the fit's slant.${Number.isFinite(site.value?.p_value) ? " Its p does not allow for the number of sites." : ""}${nearest} Compare figures 1, 6C and 6D.`;
    },
    half: true,
    height: 420,
    controls: [site],
    draw: () => ofChosen(fieldPanel),
  });
}

function cuts(row) {
  if (!Number.isFinite(row.peak_z)) return "This site has no peak to cut through.";
  const { values, frequencies, lags } = fieldOf(row);
  const away = frequencies.map((hz) => Math.abs(hz - row.best_frequency_hz));
  const [best, bin] = [away.indexOf(Math.min(...away)), lags.indexOf(row.latency_ms)];
  const sought = overviewOf(row.participant);
  const [from, to] = [sought.window_from_ms ?? 76, sought.window_to_ms ?? 140];
  const zero = rule({ y: 0, dashed: false });
  const edge = (sign) => row.fit_frequency_hz * 2 ** ((sign * row.bandwidth_oct) / 2);
  return [
    plot({
      title: `At ${row.latency_ms} ms`,
      x: { ...FREQUENCY, min: frequencies[0], max: frequencies.at(-1) },
      y: { label: STRENGTH },
      layers: [
        shade({
          name: `Bandwidth, ${format(row.bandwidth_oct, 2)} octaves`,
          from: Math.max(frequencies[0], edge(-1)),
          to: Math.min(frequencies.at(-1), edge(1)),
        }),
        zero,
        line({
          label: "Tuning curve",
          x: frequencies,
          y: frequencies.map((_, f) => values[f * lags.length + bin]),
          dots: true,
        }),
      ],
    }),
    plot({
      title: `At ${format(row.best_frequency_hz)} Hz`,
      x: LAG,
      y: { label: STRENGTH },
      layers: [
        shade({ name: "Baseline", from: 348, to: 500, color: COLORS.grey }),
        shade({ name: "Where the peak was sought", from, to, color: COLORS.green }),
        zero,
        line({
          label: "Time course",
          x: lags,
          y: values.slice(best * lags.length, (best + 1) * lags.length),
        }),
      ],
    }),
  ];
}

export function showCuts() {
  figure({
    id: "cuts",
    title: () => `Tuning curve and time course of ${site.value?.site ?? "the site"}`,
    caption:
      "Cuts through the peak. In a narrow band, the smaller peaks on either side of it, also one near 46 ms that looks like an M50, can be the filter's ringing.",
    height: 260,
    draw: () => ofChosen(cuts),
  });
}

/** The fitted Gaussian, with a height of 1. */
function fitPanel(row) {
  const { frequencies, lags } = fieldOf(row);
  const halved = (away, width) => 2 ** -(((2 * away) / width) ** 2);
  const values = frequencies.flatMap((hz) => {
    const octaves = Math.log2(hz / row.fit_frequency_hz);
    const centre = row.fit_latency_ms + row.sweep_ms_per_oct * octaves;
    return lags.map(
      (ms) => halved(octaves, row.bandwidth_oct) * halved(ms - centre, row.temporal_width_ms),
    );
  });
  return plot({
    title: `Its Gaussian, r² = ${format(row.fit_r2, 2)}`,
    x: { label: "Time (ms)" },
    y: FREQUENCY,
    layers: [heat({ x: lags, y: frequencies, values, scale: RELATIVE })],
  });
}

export function showFit() {
  figure({
    id: "fit",
    title: () => `The field of ${site.value?.site ?? "the site"} and its fit`,
    caption: "Bandwidth and modulation rate are read from the Gaussian. Compare figures 6C and 6D.",
    height: 280,
    draw: () =>
      ofChosen((row) =>
        Number.isFinite(row.fit_r2)
          ? [fieldPanel(row, { title: "The field", relative: true }), fitPanel(row)]
          : "This site has no peak to fit.",
      ),
  });
}

/** What the examples can be ranked by: a column and its unit. */
const RANKINGS = {
  "Best frequency": ["best_frequency_hz", "Hz"],
  Latency: ["latency_ms", "ms"],
  Bandwidth: ["bandwidth_oct", "octaves"],
  "Modulation rate": ["modulation_rate_hz", "Hz"],
  Sweep: ["sweep_ms_per_oct", "ms an octave"],
  "Second peak": ["second_z", "z"],
  M50: ["m50_z", "z"],
};

/** The strongest site of each part of a column's range. */
function examples(name) {
  const rows = passing(own())
    .filter((row) => hasField(row) && Number.isFinite(row[name]))
    .sort((a, b) => a[name] - b[name]);
  const count = Math.min(EXAMPLES, rows.length);
  const edge = (k) => Math.floor((k * rows.length) / count);
  return range(count).map((k) => strongestFirst(rows.slice(edge(k), edge(k + 1)))[0]);
}

export function showExamples() {
  const ranking = choice(
    "Rank by",
    Object.keys(RANKINGS).filter((label) => RANKINGS[label][0] in own()[0]),
  );
  figure({
    id: "examples",
    title: "Receptive fields from low to high",
    caption:
      "The strongest site in each sixth of the sites, ranked by the chosen property. Sweeps, second peaks and M50s are not tested. Click a field to select it. Compare figure 1.",
    height: 250,
    columns: 3,
    controls: [participant, ranking, test],
    draw() {
      const [name, unit] = RANKINGS[ranking.value];
      const panels = examples(name).map((row) =>
        fieldPanel(row, {
          title: `${row.site}: ${format(row[name])} ${unit}`,
          onPick: () => select(row),
          relative: true,
        }),
      );
      return panels.length ? panels : `No ${testColumn()} site has this property.`;
    },
  });
}
