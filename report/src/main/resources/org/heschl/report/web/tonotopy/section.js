// The figures and tables of `heschl tonotopy`.
import {
  COLORS,
  array,
  bars,
  column,
  dataTable,
  figure,
  format,
  formatP,
  groupBy,
  has,
  heading,
  line,
  plot,
  range,
  rule,
  table,
} from "heschl/toolkit";
import { showCuts, showExamples, showField, showFit } from "heschl/tonotopy/fields";
import { showGroupMap } from "heschl/tonotopy/group";
import { showPower, showSample } from "heschl/tonotopy/making";
import { showAllMaps, showGradient, showMap } from "heschl/tonotopy/maps";
import {
  MEASURES,
  SIDE_NAMES,
  hasSources,
  participants,
  select,
  site,
  test,
  testColumn,
} from "heschl/tonotopy/sites";

const everybody = column(table("overview"), "participant");

/** The opacity of each participant's line, so that many do not merge into one blot. */
const FAINT = Math.min(0.6, 12 / everybody.length);

/** @param {Row} measure */
function histogram({ name, label, log }) {
  const { at, about } = array(`histogram_${name}`);
  const counts = range(everybody.length).map((p) => at(test.value === "calibrated" ? 0 : 1, p));
  const totals = about.centres.map((_, bin) => counts.reduce((sum, own) => sum + own[bin], 0));
  // Frequencies are counted in octaves above 100 Hz.
  const place = (centre) => (log ? 100 * 2 ** centre : centre);
  const x = about.centres.map(place);
  const step = about.centres[1] - about.centres[0];
  const outline = about.centres.flatMap((centre) => [centre - step / 2, centre + step / 2]);
  const doubled = totals.flatMap((total) => [total, total]);
  return plot({
    x: { label, log },
    y: { label: "Sites", min: 0, whole: true },
    layers: [
      line({
        label: "All",
        x: outline.map(place),
        y: doubled,
        low: doubled.map(() => 0),
        high: doubled,
      }),
      counts.length > 1 &&
        counts.map((y, p) =>
          line({ label: everybody[p], x, y, color: COLORS.ink, width: 1, opacity: FAINT }),
        ),
    ],
  });
}

function showHistograms() {
  figure({
    id: "histograms",
    title: () => `Properties of the ${testColumn()} sites`,
    caption: `All participants together${everybody.length > 1 ? ", with a thin line for each" : ""}. A last bin holds all greater values. Compare figure 2.`,
    height: 240,
    columns: 4,
    controls: [test],
    draw() {
      const counts = array("histogram_latency_ms").at(test.value === "calibrated" ? 0 : 1);
      if (!counts.some((count) => count > 0)) return `No site is ${testColumn()}.`;
      return Object.values(MEASURES).slice(0, 4).map(histogram);
    },
  });
}

function sharesPanel() {
  const calibrated = "responding_percent" in table("shares")[0] ? "responding" : "significant";
  const name = test.value === "calibrated" ? calibrated : "responsive";
  const percent = `${name}_percent`;
  const shares = groupBy(table("shares"), "participant");
  return plot({
    x: { categories: Object.values(SIDE_NAMES) },
    y: { label: `Sites that are ${name} (%)`, min: 0, max: 105 },
    layers: [
      shares.get("group").map((row) =>
        bars({
          x: [SIDE_NAMES[row.hemisphere]],
          y: [row[percent]],
          low: [row[percent] - row[`${name}_se`]],
          high: [row[percent] + row[`${name}_se`]],
          color: COLORS[row.hemisphere],
          width: 0.5,
        }),
      ),
      [...shares]
        .filter(([who]) => who !== "group")
        .map(([who, rows]) =>
          line({
            label: who,
            x: rows.map((row) => SIDE_NAMES[row.hemisphere]),
            y: column(rows, percent),
            color: COLORS.ink,
            width: 1,
            opacity: FAINT,
            dots: everybody.length <= 20,
          }),
        ),
      name === "responsive" &&
        table("overview").every((row) => (row.window_from_ms ?? 76) === 76) &&
        rule({ y: 35, name: "Pure noise, about 35%" }),
    ],
  });
}

function showHemispheres() {
  const [t] = table("lateralization");
  const tested = Number.isFinite(t.p_value)
    ? ` By the published rule and t test, right minus left is ${format(t.difference_percent)} points (95% CI ${format(t.ci_low_percent)} to ${format(t.ci_high_percent)}, ${formatP(t.p_value)}).`
    : "";
  figure({
    id: "sides",
    title: "Left and right",
    caption: `Mean and standard error, with a line for each participant.${tested} Compare figure 4.`,
    half: true,
    height: 320,
    controls: [test],
    draw: sharesPanel,
  });
  dataTable({
    id: "hemispheres",
    title: "Hemispheres",
    caption: "hemispheres.tsv. The responsive sites are those of the published rule.",
    section: "figures",
    half: true,
    columns: ["participant", "hemisphere", "n_sites", "n_responsive", "n_reversals"],
  });
}

showMap();
showField();
showCuts();
if (participants.some(hasSources)) showGradient();
showExamples();
heading("The whole study");
if (participants.some(hasSources)) showAllMaps();
if (has("template_map")) showGroupMap();
showHistograms();
if (has("shares")) showHemispheres();
if (has("sample")) {
  heading("How the fields were made");
  showSample();
  showFit();
}
if (has("time_frequency")) showPower();

dataTable({
  id: "features",
  title: "Sites",
  caption:
    participants.length < everybody.length
      ? `To stay small, the page holds the sites and maps of the first ${participants.length} of ${everybody.length} participants. features.tsv has all.`
      : "features.tsv. Bold rows pass the chosen test.",
  strong: (row) => row[testColumn()] === 1,
  selected: (row) => row === site.value,
  onPick: select,
});
if (has("signals"))
  dataTable({
    id: "signals",
    title: "Potential and high gamma",
    caption: "signals.tsv: both signals of each channel. Bold rows are tuned.",
    strong: (row) => row.tuned === 1,
  });
if (has("gradients"))
  dataTable({ id: "gradients", title: "Order of the maps", caption: "gradients.tsv" });
dataTable({ id: "reversals", title: "Reversals", caption: "reversals.tsv" });
dataTable({
  id: "overview",
  title: "Participants",
  caption: "overview.tsv. The p-value is that of the strongest site, allowing for their number.",
});
