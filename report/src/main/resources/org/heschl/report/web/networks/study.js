// The windows of a networks report, and the reader's choice among them. WindowData.java packs them.
import {
  COLORS,
  array,
  choice,
  distinct,
  format,
  formatP,
  groupBy,
  slider,
  table,
  testSwitch,
  value,
} from "heschl/toolkit";

const axes = new Map(
  value("participants").map(([name, channels, frequencies]) => [name, { channels, frequencies }]),
);

export const windows = table("windows");
const placeOf = new Map(windows.map((row, i) => [row, table("places")[i]]));
export const errorBandOf = new Map(windows.map((row, i) => [row, table("accuracy")[i]]));
const byParticipant = groupBy(windows, "participant");
export const participants = [...byParticipant.keys()];

export const kindOf = (row) =>
  row.contrast.endsWith(":rest") ? "against rest" : "between conditions";
export const KINDS = [...new Set(windows.map(kindOf))];

const clearestOf = (rows) =>
  rows.reduce((best, row) =>
    (row.p_calibrated - best.p_calibrated || best.accuracy - row.accuracy) < 0 ? row : best,
  );
const clearest = clearestOf(windows);
export const seconds = (time) => `${format(Number(time.toFixed(3)))} s`;

export const participant = choice("Participant", participants, clearest.participant);
export const ownWindows = () => byParticipant.get(participant.value);
export const contrast = choice(
  "Contrast",
  () => distinct(ownWindows(), "contrast"),
  clearest.contrast,
);
export const course = () => ownWindows().filter((row) => row.contrast === contrast.value);
export const moment = slider(
  "Window",
  () => course().map((row) => ({ value: row.window, label: seconds(row.time_s) })),
  clearest.window,
);
export const test = testSwitch();
export const chosen = () => course()[moment.value];

export function choose(row) {
  participant.set(row.participant);
  contrast.set(row.contrast);
  moment.set(row.window);
}

export const isCalibrated = () => test.value === "calibrated";

/** The two things that are compared throughout, each with its columns under the chosen test. */
export const NETWORK = {
  name: "all electrodes",
  finding: "conditions_differ",
  color: COLORS.red,
  r2: () => (isCalibrated() ? "r2_dfa" : "r2"),
  p: () => (isCalibrated() ? "p_calibrated" : "p_published"),
};
export const SINGLE = {
  name: "single electrode",
  finding: "single_electrode_differs",
  color: COLORS.ink,
  r2: () => "amplitude_r2",
  p: () => (isCalibrated() ? "amplitude_p_calibrated" : "amplitude_p_published"),
};
export const MEASURES = [NETWORK, SINGLE];

const findings = new Map(
  table("findings").map((row) => [`${row.finding} ${row.participant} ${row.scope}`, row]),
);
/** The row of findings.tsv about the participant and contrast of a row. */
export const findingOf = (row, name) => findings.get(`${name} ${row.participant} ${row.contrast}`);

const passesAlone = (row, measure) => row[measure.p()] < value("alpha");
/** Under the calibrated test, a window counts only in a contrast that passed among all others. */
export const passes = (row, measure) =>
  passesAlone(row, measure) &&
  (!isCalibrated() || findingOf(row, measure.finding).verdict === "found");
export const hasAny = (rows) => rows.some((row) => MEASURES.some((each) => passes(row, each)));
export const NONE = "No window is significant under this test.";
export function verdict(row, measure) {
  const p = formatP(row[measure.p()]);
  if (passes(row, measure)) return `significant, ${p}`;
  return passesAlone(row, measure)
    ? "not significant among all contrasts"
    : `not significant, ${p}`;
}
/** What a positive weight or r means. */
export const largerFor = (row) =>
  `larger for ${row.contrast.split(":")[0].replace(/^all$/, "trials")}`;
export const timeAxis = { label: `Time from ${value("alignment")} (s)` };
export const frequencyAxis = { label: "Frequency (Hz)", log: true };
export const axesOf = (row) => axes.get(row.participant);

/** Every electrode of a window, with its cluster and what the tests say of it. */
export function electrodesOf(row) {
  const codes = array("members").values.subarray(placeOf.get(row).members);
  return axesOf(row).channels.map((channel, c) => ({
    participant: row.participant,
    channel,
    cluster: codes[c] >> 3,
    isMember: codes[c] >> 3 <= row.n_clusters,
    isInformative: Boolean(codes[c] & 4),
    isExemplar: Boolean(codes[c] & 2),
    responds: Boolean(codes[c] & 1),
  }));
}

/** A window's part of an array of maps, flat by channel, or undefined if the page had no room. */
export function mapOf(row, name) {
  const { channels, frequencies } = axesOf(row);
  const start = placeOf.get(row).maps;
  if (start < 0) return undefined;
  const steps = array(name).values.subarray(start, start + channels.length * frequencies.length);
  return Float32Array.from(steps, (count) => count * array(name).about.step);
}

/** The mean weights of a cluster, counted from 0, with one standard error to either side. */
export function spectrumOf(row, cluster) {
  const width = axesOf(row).frequencies.length;
  const { values, about } = array("curves");
  const [y, errors] = [cluster, row.n_clusters + cluster].map((curve) => {
    const start = placeOf.get(row).curves + curve * width;
    return Array.from(values.subarray(start, start + width), (count) => count * about.step);
  });
  const [low, high] = [-1, 1].map((side) => y.map((mean, f) => mean + side * errors[f]));
  return { y, low, high };
}

export const NO_ROOM =
  "A study of this size leaves room for the spectra of each participant's clearest windows only. " +
  "All are in spectra.tsv and the arrays beside it, or in the report of one participant alone.";
