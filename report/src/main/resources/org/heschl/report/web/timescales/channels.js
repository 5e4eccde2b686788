// The channels of a timescales report, the choices that link its figures, and their shared axes.
import { array, choice, distinct, has, table, value } from "heschl/toolkit";

export const SIDES = { L: "Left", R: "Right" };
export const FREQUENCY = { label: "Frequency (Hz)", log: true };
export const frequencies = value("frequency_hz");

/** Every channel: its rows of peaks.tsv and channels.tsv, and its index in the arrays. */
/** @type {Row[]} */
export const channels = table("peaks").map((row, index) => ({
  ...row,
  ...table("channels")[index],
  index,
  searched_threshold: table("locking")[index]?.itpc_level,
}));

export const nameOf = (row) =>
  row.participant === "n/a" ? row.channel : `${row.participant} ${row.channel}`;
export const spectrumOf = (row, kind = "itpc_norm") => array(kind).at(row.index);

const keyOf = (row) => [row.participant, row.hemisphere, row.roi, row.channel].join("\t");
const byKey = new Map(channels.map((row) => [keyOf(row), row]));

/** The channel that a row of any table is about. */
export const channelOf = (row) => byKey.get(keyOf(row));

/** The best channel of each participant, hemisphere and region, on which the tests are made. */
export const best = channels.filter(
  (row) => row.best === 1 && row.roi !== "n/a" && row.hemisphere in SIDES,
);

const HIERARCHY = ["PAC", "SAC", "AAC"];
const rank = (roi) => (HIERARCHY.includes(roi) ? HIERARCHY.indexOf(roi) : HIERARCHY.length);
export const regions = distinct(best, "roi").sort((a, b) => rank(a) - rank(b));

/** A region's name, with a mark if any of these channels got it from its latency. */
export const regionName = (roi, rows) =>
  roi + (rows.some((row) => row.roi_guessed === 1) ? " (guessed)" : "");

const height = (row) =>
  has("itpc")
    ? Math.max(...spectrumOf(row, "itpc"))
    : Math.max(row.peak1_itpc || 0, row.peak2_itpc || 0);
const strongest = channels.reduce((a, b) => (height(b) > height(a) ? b : a));

export const participant = choice(
  "Participant",
  distinct(channels, "participant"),
  strongest.participant,
);
export const own = () => channels.filter((row) => row.participant === participant.value);
export const channel = choice(
  "Channel",
  () => own().map((row) => ({ value: row, label: row.channel })),
  strongest,
);

export function select(row) {
  participant.set(row.participant);
  channel.set(channelOf(row));
}

/** The times of aep.npy in ms, and a channel's evoked potential in the unit that suits it. */
export const times = array("aep")?.about.time_ms;
const isMagnetic = (row) => Number.isNaN(row.aep_amplitude_uv);
export const evokedScale = (row) => (isMagnetic(row) ? 1e15 : 1e6);
export const evokedOf = (row) =>
  array("aep")
    .at(row.index)
    .map((si) => si * evokedScale(row));
export const evokedLabel = (row) =>
  isMagnetic(row) ? "Evoked field (fT or fT/m)" : "Evoked potential (µV)";

/** The one state that was analysed, or the two of --paired; `table` reads that state's tables. */
export const STATES = (value("states") ?? [""]).map((name, i) => ({
  name,
  /** What follows the id, and what follows the title, of each of its figures. */
  id: i === 0 ? "" : "-second",
  title: name && ` (${name})`,
  table: (of) => table(i === 0 ? of : `second_${of}`),
  scope: (words) => (i === 0 ? words : `${name}: ${words}`),
}));
