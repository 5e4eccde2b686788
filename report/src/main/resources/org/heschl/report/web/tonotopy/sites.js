// The sites of a tonotopy report, what the reader has chosen of them, and their fields and meshes.
import {
  array,
  choice,
  column,
  groupBy,
  quantile,
  range,
  sequential,
  table,
  value,
} from "heschl/toolkit";

export const SIDE_NAMES = { L: "Left", R: "Right" };
export const FREQUENCY = { label: "Frequency (Hz)", log: true };
/** @type {Record<string, Row>} */
export const MEASURES = {
  "Best frequency": { name: "best_frequency_hz", label: "Best frequency (Hz)", log: true },
  Bandwidth: { name: "bandwidth_oct", label: "Bandwidth (octaves)" },
  Latency: { name: "latency_ms", label: "Latency (ms)" },
  "Modulation rate": { name: "modulation_rate_hz", label: "Best modulation rate (Hz)" },
  "Peak z": { name: "peak_z", label: "Peak (z)" },
};

/** The sites of each participant that the page holds, which are the first of a large study. */
export const sitesByParticipant = groupBy(table("features"), "participant");
export const participants = [...sitesByParticipant.keys()];
export const participant = choice("Participant", participants);
export const measure = choice("Colour", Object.keys(MEASURES));
export const test = choice("Test", value("tested") ? ["calibrated", "published"] : ["published"]);

export const own = () => sitesByParticipant.get(participant.value);
export const testColumn = () => (test.value === "calibrated" ? value("verdict") : "responsive");
export const passing = (rows) => {
  const name = testColumn();
  return rows.filter((row) => row[name] === 1);
};
export const hasSources = (who) => Number.isFinite(sitesByParticipant.get(who)[0].vertex);
export const overviewOf = (who) => table("overview").find((row) => row.participant === who);
export const nameOf = (who) => (who === "n/a" ? "" : who);

const fieldIndex = new Map();
participants.forEach((who, p) =>
  array(`fields_${p}`).about.sites.forEach((site, i) =>
    fieldIndex.set(sitesByParticipant.get(who)[site], [p, i]),
  ),
);

export const hasField = (row) => fieldIndex.has(row) && row.n_activations > 0;

/** A site's receptive field: flat values, a row of lags for each frequency. */
export function fieldOf(row) {
  const [p, i] = fieldIndex.get(row);
  const { at, about } = array(`fields_${p}`);
  const step = array(`field_steps_${p}`).values[i];
  return {
    values: Float32Array.from(at(i), (level) => level * step),
    frequencies: about.frequency_hz,
    lags: about.lag_ms,
  };
}

export const strongestFirst = (rows) => [...rows].sort((a, b) => (b.peak_z || 0) - (a.peak_z || 0));

/** The site whose field is drawn: at first the strongest. Of sources, only those with a field. */
export const site = choice("Site", () =>
  strongestFirst(own().filter((row) => hasField(row) || !hasSources(row.participant))).map(
    (row) => ({ value: row, label: row.site }),
  ),
);

const meshes = new Map();

/** The "region" or the "brain" of a hemisphere, with each vertex's site; undefined if not held. */
export function meshOf(kind, who, side) {
  const name = `${kind}_${participants.indexOf(who)}_${side}`;
  const stored = array(`${name}_vertices`);
  if (!stored || stored.shape[1] === 0) return undefined;
  if (!meshes.has(name)) {
    const count = stored.shape[1];
    const rows = sitesByParticipant.get(who).filter((row) => row.hemisphere === side);
    const byNumber = new Map(rows.map((row) => [row.vertex, row]));
    meshes.set(name, {
      hemisphere: side,
      vertices: Float32Array.from(
        range(3 * count),
        (i) => stored.values[(i % 3) * count + Math.floor(i / 3)] / 100,
      ),
      faces: array(`${name}_faces`).values,
      numbers: stored.at(3),
      outline: stored.at(4),
      sites: Array.from(stored.at(3), (number) => byNumber.get(number)),
    });
  }
  return meshes.get(name);
}

/** A source if the page holds its field, else the nearest one whose field it holds. */
function nearestWithField(row) {
  if (hasField(row) || !hasSources(row.participant)) return row;
  const { sites, vertices } = meshOf("region", row.participant, row.hemisphere);
  const from = sites.indexOf(row);
  const distance = (v) =>
    Math.hypot(...range(3).map((k) => vertices[3 * v + k] - vertices[3 * from + k]));
  const held = range(sites.length).filter((v) => sites[v] && hasField(sites[v]));
  return sites[held.sort((a, b) => distance(a) - distance(b))[0]];
}

export function select(row) {
  if (!row) return;
  participant.set(row.participant);
  site.set(nearestWithField(row));
}

const MOST_UNCLIPPED = 50;

/** What a caption must say of `scaleOf`. */
export const clipping = (rows) =>
  rows.length > MOST_UNCLIPPED ? " The scale ends at the 2nd and 98th percentiles." : "";

/** The chosen measure's colours, over all but the outermost values, which would wash it out. */
export function scaleOf(rows) {
  const { name, label, log } = MEASURES[measure.value];
  const values = column(rows, name);
  const limits =
    values.length > MOST_UNCLIPPED ? [0.02, 0.98].map((share) => quantile(values, share)) : values;
  return sequential(label, limits, { log });
}
