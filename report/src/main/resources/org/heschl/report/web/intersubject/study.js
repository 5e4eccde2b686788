// What the figures of `heschl intersubject` share: the electrodes, and the reader's choices.
import { array, choice, has, located, mean, range, table, testSwitch, value } from "heschl/toolkit";

export const sites = table("electrodes");
export const envelopes = array("envelopes");
export const bands = envelopes.about.band;
export const hasPlaces = sites.some(located);
export const noun = value("time_series") ? "region" : "electrode";

export const bandName = (name) => (name === "n/a" ? "signal" : name);
/** @param {Electrode} electrode */
export const nameOf = ({ participant, channel }) =>
  participant === "n/a" ? channel : `${participant} ${channel}`;

const byKey = new Map(sites.map((site) => [`${site.participant}\t${site.channel}`, site]));

/** The two rows of electrodes.tsv that a row of isc.tsv, flow.tsv or within.tsv joins. */
export const endsOf = (row) => [
  byKey.get(`${row.participant}\t${row.channel ?? row.source}`),
  byKey.get(`${row.participant_b ?? row.participant}\t${row.channel_b ?? row.target}`),
];

export const test = testSwitch();
export const passes = (row) =>
  (test.value === "calibrated" ? row.significant : row.significant_published) === 1;

/** Minus the logarithm of the chosen test's p, which may have underflowed to 0. */
export const evidence = (row) => -Math.log10(Math.max(row[`p_${test.value}`], 1e-300));

/** Sorts pairs as the opening sentences rank them: significant ones first, then by the size of ρ. */
export const byStrength = (a, b) =>
  (b.significant || 0) - (a.significant || 0) || (Math.abs(b.rho) || 0) - (Math.abs(a.rho) || 0);

const [strongest] = table("isc")
  .filter((row) => row.condition === "task")
  .sort(byStrength);

export const band = choice(
  "Band",
  bands.map((name) => ({ value: name, label: bandName(name) })),
  strongest?.band,
);

export const site = choice(
  value("time_series") ? "Region" : "Electrode",
  sites.map((row) => ({ value: row, label: nameOf(row) })),
  strongest && endsOf(strongest)[0],
);

/** What makes a drawn electrode show the selection, and take it. */
export const pickable = (row) => ({
  participant: row.participant,
  channel: row.channel,
  selected: row === site.value,
  onPick: () => site.set(row),
});

export const intervalS = envelopes.about.interval_s;
export const times = range(envelopes.shape[2]).map((k) => envelopes.about.start_s + k * intervalS);

/** A stretch of the task that is short enough to read: its first and last sample. */
const STRETCH = 400;
/** The paper shows so many samples in figure 4B. */
const OPENING = 1200;
export const stretch = choice("Time", [
  ...range(Math.ceil(times.length / STRETCH))
    .map((part) => [part * STRETCH, Math.min(times.length, (part + 1) * STRETCH)])
    .filter(([from, to]) => to - from > 1)
    .map(([from, to]) => ({
      value: [from, to],
      label: `${Math.round(times[from])}–${Math.round(times[to - 1])} s`,
    })),
  ...(times.length > OPENING
    ? [{ value: [0, OPENING], label: `the first ${Math.round(OPENING * intervalS)} s` }]
    : []),
  ...(times.length > STRETCH ? [{ value: [0, times.length], label: "all" }] : []),
]);

export function standardised(series) {
  const centre = mean(series);
  const spread = Math.sqrt(mean(Array.from(series, (v) => (v - centre) ** 2)));
  return Array.from(series, (v) => (v - centre) / spread);
}

/** The x and y of a curve: a series in standard scores, over the chosen stretch. */
export const curveOf = (series) => ({
  x: times.slice(...stretch.value),
  y: standardised(series).slice(...stretch.value),
});

export function timeAxis() {
  const [from, to] = stretch.value;
  return { label: "Time in the task (s)", min: times[from], max: times[to - 1] };
}

/** The rows of a table, or a fair sample of them if the page holds only the strongest. */
export const sampleOf = (name) => table(has(`${name}_sample`) ? `${name}_sample` : name);
export const sampled = (name) =>
  has(`${name}_sample`)
    ? ` This is an even sample of ${sampleOf(name).length} of the ${value("rows")[name]} rows of ${name}.tsv.`
    : "";

/** A sentence for a caption, if the page holds only part of a table. */
export function shortened(name) {
  const [held, all] = [table(name).length, value("rows")[name]];
  return held < all ? ` The page holds ${held} strong ones of the ${all} rows of ${name}.tsv.` : "";
}
