// The figures and tables of `heschl responses`.
import {
  COLORS,
  array,
  choice,
  dataTable,
  distinct,
  diverging,
  electrodes,
  figure,
  format,
  formatP,
  has,
  heading,
  heat,
  line,
  plot,
  points,
  range,
  rule,
  sequential,
  shade,
  table,
  value,
} from "heschl/toolkit";

const TIME = { label: "Time after the event (ms)" };
const times = array("courses").about.time_ms;
const [windowFrom, windowTo] = value("window_ms");

/** @type {(name: string) => Row[]} */
const indexed = (name) => (has(name) ? table(name).map((row, index) => ({ ...row, index })) : []);
const sites = indexed("sites");
const contrasts = indexed("contrasts");
const group = indexed("group");

const clearest = sites.reduce((a, b) => (b.p < a.p ? b : a));
const participant = choice("Participant", distinct(sites, "participant"), clearest.participant);
const theirs = (rows) => rows.filter((row) => row.participant === participant.value);
const signal = choice("Signal", () => distinct(theirs(sites), "signal"), clearest.signal);
const own = (rows) => theirs(rows).filter((row) => row.signal === signal.value);
const site = choice("Site", () => distinct(own(sites), "site"), clearest.site);
const chosen = () => own(sites).find((row) => row.site === site.value) ?? clearest;
const isChosen = (row) =>
  row.participant === participant.value && row.signal === signal.value && row.site === site.value;

function select(row) {
  participant.set(row.participant);
  signal.set(row.signal);
  site.set(row.site);
}

const signalName = (row) =>
  /^\d/.test(row.signal) ? `${row.signal} Hz` : row.signal.replace("_", " ");
const formatQ = (row) => formatP(row.q).replace("p", "q");
const meanOf = (name, row) => array(name).at(row.index, 0);

/** A stored mean, with a band of one standard error to either side. */
function course(name, row, color) {
  const mean = meanOf(name, row);
  const error = array(name).at(row.index, 1);
  return line({
    label: "Mean",
    x: times,
    y: mean,
    low: Array.from(mean, (m, i) => m - error[i]),
    high: Array.from(mean, (m, i) => m + error[i]),
    color,
  });
}

const axes = () => [rule({ x: 0, dashed: false }), rule({ y: 0, dashed: false })];

/** The courses of many sites as rows of colour, with a panel for each unit. */
function overview(name, rows, passes) {
  if (rows.length === 0) return "These sites have too few trials.";
  return distinct(rows, "unit").map((unit) => {
    const some = rows.filter((row) => row.unit === unit);
    const names = some.map((row) => (passes(row) ? `${row.site} ●` : row.site));
    const values = some.flatMap((row) => [...meanOf(name, row)]);
    return plot({
      height: Math.min(620, Math.max(400, 110 + 14 * some.length)),
      x: TIME,
      y: { categories: names, reverse: true },
      layers: [
        heat({
          x: times,
          y: names,
          values,
          scale: diverging(unit, values),
          onPick: (_, i) => select(some[i]),
        }),
        rule({ x: 0, dashed: false }),
      ],
    });
  });
}

figure({
  id: "courses",
  title: "Every site's mean response",
  caption: "A dot marks a responsive site. Click a row to select it.",
  half: true,
  controls: [participant, signal],
  draw: () => overview("courses", own(sites), (row) => row.responsive === 1),
});

const MEASURES = { Amplitude: "amplitude", Onset: "onset_ms", Peak: "peak_ms" };
const measure = choice("Colour", Object.keys(MEASURES));
figure({
  id: "map",
  title: "Map of the sites",
  caption: "Small grey sites were not found to respond. Click a site to select it.",
  half: true,
  height: 400,
  controls: [participant, signal, measure],
  draw() {
    const name = MEASURES[measure.value ?? "Amplitude"];
    const rows = own(sites);
    const values = rows.map((row) => (row.responsive ? row[name] : NaN));
    return electrodes({
      scale:
        name === "amplitude"
          ? diverging(`Amplitude (${distinct(rows, "unit").join(", ")})`, values)
          : sequential(`${measure.value} (ms)`, values),
      sites: rows.map((row, i) => ({
        participant: row.participant,
        channel: row.site,
        value: values[i],
        size: row.responsive ? 13 : 7,
        selected: isChosen(row),
        onPick: () => select(row),
      })),
    });
  },
});

figure({
  id: "site",
  title: () =>
    `${chosen().site}, ${signalName(chosen())}: ${chosen().responsive ? "responsive" : "no response found"}`,
  caption: () =>
    `The mean of ${chosen().n_trials} trials and its standard error; ${formatQ(chosen())}. The filters spread an instant by ${format(chosen().smear_ms)} ms to either side.`,
  half: true,
  height: 300,
  controls: [participant, signal, site],
  draw() {
    const row = chosen();
    return plot({
      x: TIME,
      y: { label: `Change from baseline (${row.unit})` },
      layers: [
        shade({ name: "Window", from: windowFrom, to: windowTo }),
        axes(),
        course("courses", row, COLORS.blue),
        row.responsive === 1 && [
          rule({ name: `Onset, ${format(row.onset_ms)} ms`, x: row.onset_ms, color: COLORS.red }),
          points({
            name: `Peak, ${format(row.peak_ms)} ms`,
            x: [row.peak_ms],
            y: [row.amplitude],
            low: [row.amplitude_low],
            high: [row.amplitude_high],
            color: COLORS.red,
          }),
        ],
      ],
    });
  },
});

figure({
  id: "trials",
  title: () => `The trials of ${chosen().site}`,
  caption:
    "From the first trial to the last. With over 40 trials, each row is the mean of some successive ones.",
  half: true,
  height: 300,
  controls: [participant, signal, site],
  draw() {
    const row = chosen();
    const { at, about, shape } = array("trials");
    const place = about.site_row.indexOf(row.index);
    if (place < 0) return "Trials are kept for each participant's 16 clearest responses only.";
    const rows = Math.min(shape[1], row.n_trials);
    const values = at(place).slice(0, rows * times.length);
    return plot({
      x: TIME,
      y: { label: "Trial", reverse: true },
      layers: [
        heat({
          x: times,
          y: range(rows).map((r) => 0.5 + ((r + 0.5) * row.n_trials) / rows),
          values,
          scale: diverging(row.unit, values),
        }),
        rule({ x: 0, dashed: false }),
      ],
    });
  },
});

if (contrasts.length > 0) {
  const contrast = choice("Contrast", distinct(contrasts, "contrast"));
  const compared = () => own(contrasts).filter((row) => row.contrast === contrast.value);
  heading("Differences between conditions");
  figure({
    id: "differences",
    title: "Every site's difference",
    caption: "The first condition less the second. A dot marks a significant difference.",
    half: true,
    controls: [participant, signal, contrast],
    draw: () => overview("differences", compared(), (row) => row.significant === 1),
  });
  figure({
    id: "difference",
    title: () => `The difference wave of ${chosen().site}`,
    caption:
      "With its standard error. The test says that the conditions differ, but not exactly when.",
    half: true,
    height: 400,
    controls: [signal, site, contrast],
    draw() {
      const row = compared().find(isChosen);
      if (!row) return "This site has too few trials of one condition.";
      return plot({
        title: `${row.n_a} against ${row.n_b} trials, ${formatQ(row)}`,
        x: TIME,
        y: { label: `Difference (${row.unit})` },
        layers: [
          row.significant === 1 &&
            shade({ name: "Heaviest cluster", from: row.from_ms, to: row.to_ms }),
          axes(),
          course("differences", row, COLORS.red),
        ],
      });
    },
  });
}

if (group.length > 0) {
  const MOST_PANELS = 12;
  const nameOf = (row) =>
    `${signalName(row)}, ${row.contrast === "n/a" ? "response" : row.contrast}`;
  const shown = choice("Show", [...new Set(group.map(nameOf))]);
  heading("Over people");
  figure({
    id: "regions",
    title: "Each region's mean",
    caption: `With its standard error over people, for the ${MOST_PANELS} clearest regions at most. Red ones are significant.`,
    height: 220,
    columns: 4,
    controls: [shown],
    draw: () =>
      group
        .filter((row) => nameOf(row) === shown.value)
        .sort((a, b) => a.p - b.p || Math.abs(b.amplitude) - Math.abs(a.amplitude))
        .slice(0, MOST_PANELS)
        .map((row) =>
          plot({
            title: `${row.region}, ${row.n_people} people`,
            x: { label: "Time (ms)" },
            y: { label: row.unit },
            layers: [
              axes(),
              course("group_courses", row, row.significant ? COLORS.red : COLORS.blue),
            ],
          }),
        ),
  });
}

const linked = { selected: isChosen, onPick: select };
dataTable({
  id: "sites",
  title: "Sites",
  caption: "sites.tsv. Bold rows are responsive.",
  strong: (row) => row.responsive === 1,
  ...linked,
});
const significant = { strong: (row) => row.significant === 1 };
if (contrasts.length > 0) {
  dataTable({
    id: "contrasts",
    title: "Contrasts",
    caption: "contrasts.tsv. Bold rows are significant.",
    ...significant,
    ...linked,
  });
}
dataTable({ id: "group", title: "Regions", caption: "group.tsv", ...significant });
