// The figures and tables of `heschl qc`. All show the one recording that is chosen.

import {
  COLORS,
  array,
  choice,
  dataTable,
  diverging,
  extent,
  figure,
  groupBy,
  has,
  heat,
  line,
  mean,
  note,
  plot,
  points,
  range,
  rule,
  shade,
  table,
} from "heschl/toolkit";

const NO_ROOM =
  "The page has no pictures of this recording. Run heschl qc on it alone to see them.";

/** The unit in which each kind of signal is drawn, and its size. @type {Record<string, [string, number]>} */
const UNITS = { V: ["µV", 1e-6], T: ["fT", 1e-15], "T/m": ["fT/cm", 1e-13] };

/** @param {string} unit @returns {[string, number]} */
const drawnIn = (unit) => UNITS[unit] ?? [unit === "n/a" ? "no unit" : unit, 1];

const verdicts = table("verdicts");
const recording = choice(
  "Recording",
  verdicts.map((row) => ({ value: row, label: row.recording })),
);

/** @param {string} name @param {Row} of */
const output = (name, of = recording.value) => of.outputs.replace(/\*$/, name);

const channel = choice("Channel", () => array(output("amplitude"))?.about.channel ?? []);

/** @param {() => Drawing} draw */
const ifShown = (draw) => () => (has(output("amplitude")) ? draw() : NO_ROOM);

function spectra() {
  if (!has(output("spectra"))) return "The recording is too short for a spectrum.";
  const { at, about } = array(output("spectra"));
  const chosen = about.channel.indexOf(channel.value);
  /** @param {number} c */
  const rank = (c) => (c === chosen ? 2 : Number(about.bad[c]));
  return [...new Set(about.channel_unit)].map((unit) => {
    const [name, size] = drawnIn(unit);
    const rows = range(about.channel.length).filter((c) => about.channel_unit[c] === unit);
    return plot({
      x: { label: "Frequency (Hz)", log: true },
      y: { label: `Power (dB, ${name}²/Hz)` },
      layers: rows
        .sort((a, b) => rank(a) - rank(b))
        .map((c) =>
          line({
            label: about.channel[c],
            x: about.frequency_hz,
            y: Array.from(at(c), (db) => db - 20 * Math.log10(size)),
            color: [COLORS.grey, COLORS.red, COLORS.blue][rank(c)],
            width: rank(c) ? 1.6 : 0.8,
            opacity: rank(c) ? 1 : 0.5,
            onPick: () => channel.set(about.channel[c]),
          }),
        ),
    });
  });
}

function amplitude() {
  const { values, about } = array(output("amplitude"));
  const marked = array(output("marked"));
  const names = about.channel;
  return plot({
    height: Math.min(1400, 110 + 13 * names.length),
    x: { label: "Time (s)" },
    y: {
      categories: names,
      reverse: true,
      labelColors: range(names.length).map((c) => (about.bad[c] ? COLORS.red : COLORS.ink)),
    },
    layers: [
      heat({
        x: about.time_s,
        y: names,
        values: Array.from(values, (db) => Math.max(-24, Math.min(24, db))),
        scale: diverging("Amplitude (dB)", [24]),
        marked: (time, c) => marked.at(c)[time] > 0,
        onPick: (_, c) => channel.set(names[c]),
      }),
    ],
  });
}

/** The traces of a subject with their times and values, in one list for each panel. @param {string} subject */
function panelsOf(subject) {
  /** @type {Row[]} */
  const traces = table(output("traces")).map((row, index) => {
    const stored = Array.from(array(output("traces")).at(index));
    while (Number.isNaN(stored.at(-1))) stored.pop();
    const [unit, size] = row.subject === "trigger" ? [row.unit, 1] : drawnIn(row.unit);
    const y = stored.map((value) => value / size);
    return { ...row, unit, y, x: y.map((_, i) => row.start_s + i * row.step_s) };
  });
  return [
    ...groupBy(
      traces.filter((row) => row.subject === subject && row.y.length > 1),
      (row) => row.panel,
    ).values(),
  ];
}

/** Traces one below the other, on one scale. @param {Row[]} traces @param {string} firstColor */
function stack(traces, firstColor) {
  const [{ panel, unit, x, mark_s: from, mark_end_s: to }] = traces;
  const gap = Math.max(...traces.map(({ y }) => extent(y)[1] - extent(y)[0])) || 1;
  return plot({
    title: panel,
    x: { label: "Time (s)" },
    y: { label: unit === "n/a" ? "Value" : unit },
    layers: [
      to > from ? shade({ from, to: Math.min(to, x.at(-1)) }) : from >= 0 && rule({ x: from }),
      traces.map((trace, i) => {
        const shift = traces.length > 1 ? -mean(extent(trace.y)) - i * gap : 0;
        const color = i === 0 ? firstColor : COLORS.ink;
        /** @type {number[]} */
        const values = trace.y;
        return [
          line({
            label: trace.channel,
            x: trace.x,
            y: values.map((y) => y + shift),
            color,
            width: 1,
          }),
          traces.length > 1 &&
            note({ y: extent(values)[1] + shift - 0.08 * gap, text: trace.channel, color }),
        ];
      }),
    ],
  });
}

function wholeLine() {
  const [whole] = panelsOf("trigger").filter(([row]) => Number.isNaN(row.mark_s));
  if (!whole) return "This recording has no trigger line.";
  const panel = stack(whole, COLORS.ink);
  /** @type {number[]} */
  const times = array(output("traces")).about.trigger_onsets_s;
  const top = extent(whole[0].y)[1];
  const onsets = points({
    name: "Onsets",
    x: times,
    y: times.map(() => top),
    color: COLORS.red,
    size: 5,
  });
  return plot({ ...panel, title: undefined, layers: [panel.layers, onsets] });
}

/**
 * A figure of traces, if any recording has some of this subject.
 * @param {string} subject
 * @param {Omit<FigureOptions, "draw">} options
 * @param {string} color
 */
function showTraces(subject, options, color) {
  if (!anyHas(subject)) return;
  figure({
    height: 220,
    columns: 3,
    controls: [recording],
    ...options,
    draw: ifShown(() => {
      const panels = panelsOf(subject).filter(([row]) => subject !== "trigger" || row.mark_s >= 0);
      return panels.length > 0
        ? panels.map((each) => stack(each, color))
        : "This recording has none.";
    }),
  });
}

/** @param {string} subject */
const anyHas = (subject) =>
  verdicts.some((each) => table(output("traces", each)).some((row) => row.subject === subject));

if (verdicts.length > 1) {
  dataTable({
    id: "verdicts",
    title: "Recordings",
    caption: "The worst come first. Click one to see it below.",
    section: "figures",
    columns: ["recording", "verdict", "details"],
    strong: (row) => ["doubtful", "unreadable"].includes(row.verdict),
    selected: (row) => row === recording.value,
    onPick: (row) => recording.set(row),
  });
}
figure({
  id: "amplitude",
  title: "Amplitude over time",
  caption:
    "Each channel's standard deviation, against the usual one of its type. Dots mark lost signal, spikes and jumps, and bad channels are named in red.",
  controls: [recording],
  draw: ifShown(amplitude),
});
figure({
  id: "spectra",
  title: "Every channel's spectrum",
  caption: "Bad channels are red, and the chosen one is blue. A flat channel has no spectrum.",
  height: 380,
  controls: [recording, channel],
  draw: ifShown(spectra),
});
showTraces(
  "bad_channel",
  {
    id: "bad",
    title: "Bad channels",
    caption: "Each in red, above the nearest good one on the same scale.",
  },
  COLORS.red,
);
showTraces(
  "mark",
  {
    id: "marks",
    title: "Some of the marks",
    caption:
      "The marked time is tinted. Below the channel is the nearest good one, on the same scale.",
  },
  COLORS.blue,
);
showTraces(
  "event",
  {
    id: "around-events",
    title: "Some of the events",
    caption: "Single trials of a few good channels.",
    height: 320,
  },
  COLORS.ink,
);
if (anyHas("trigger")) {
  figure({
    id: "trigger",
    title: () => `The trigger line ${recording.value.trigger_channel.replace("n/a", "")}`,
    caption:
      "The dots are its events or, if it gave none, the pulses that --trigger would take. At most 1000 are drawn.",
    height: 220,
    controls: [recording],
    draw: ifShown(wholeLine),
  });
}
showTraces(
  "trigger",
  {
    id: "onsets",
    title: "Some of its onsets",
    caption: "The dashes stand where an onset was found.",
  },
  COLORS.ink,
);

for (const [id, title, caption] of [
  ["summary", "Summary", "summary.tsv"],
  ["channels", "Channels", "channels.tsv, a draft to correct and put beside the recording."],
  ["artefacts", "Lost signal and artefacts", "The first 500 rows of artefacts.tsv."],
  ["events", "Events", "The first 500 rows of events.tsv, a draft like channels.tsv."],
]) {
  const first = verdicts.find((each) => has(output(id, each)));
  if (!first) continue;
  dataTable({
    id,
    title,
    caption,
    half: true,
    controls: [recording],
    from: output(id, first),
    rows: () => table(output(id)),
    empty: "None.",
    strong: (row) => row.status === "bad",
  });
}
