// The figures and tables of `heschl intersubject`.
import {
  COLORS,
  categorical,
  choice,
  column,
  dataTable,
  distinct,
  electrodes,
  figure,
  has,
  heading,
  plot,
  points,
  rule,
} from "heschl/toolkit";
import { showCounts, showPlaces, showTimeCourse } from "heschl/intersubject/correlation";
import { shaded } from "heschl/intersubject/areas";
import { showCortex, showOutlines } from "heschl/intersubject/cortex";
import { showSpectrum } from "heschl/intersubject/spectrum";
import { showCoupling } from "heschl/intersubject/coupling";
import { showFlow, showWithin } from "heschl/intersubject/links";
import { showClocks, showSites } from "heschl/intersubject/sites";
import {
  endsOf,
  hasPlaces,
  nameOf,
  noun,
  passes,
  pickable,
  shortened,
  site,
  sites,
  test,
} from "heschl/intersubject/study";

const KPSS_CRITICAL = 0.146;

const MOST_COLOURS = 12;

function showCoverage() {
  const participants = distinct(sites, "participant");
  const canColour = participants.length <= MOST_COLOURS;
  const whose = choice("Participant", ["all", ...participants]);
  figure({
    id: "coverage",
    title: "Where the electrodes lie",
    caption: `Brains can be compared only where electrodes of several lie close.${canColour ? "" : " Those of the selected one's participant stand out."} One participant is drawn on their own brain, if the positions are in its space. Compare figure 1.`,
    half: true,
    height: 380,
    controls: [whose],
    draw: () =>
      shaded(
        electrodes({
          scale: categorical("Participant", canColour ? participants : [site.value.participant]),
          sites: sites
            .filter((row) => whose.value === "all" || row.participant === whose.value)
            .map((row) => ({
              ...pickable(row),
              value: row.participant,
              size: canColour || row.participant !== site.value.participant ? 8 : 20,
            })),
        }),
        whose.value,
      ),
  });
}

function showChecks() {
  heading(hasPlaces ? "Coverage and checks" : "Checks");
  if (hasPlaces) showCoverage();
  figure({
    id: "checks",
    title: "Do the published tests' assumptions hold?",
    caption: `Each dot is one ${noun} during the task. Drift (to the right) inflates the published correlation test, and bursts (upward) the published Granger test. The calibrated tests allow for both.`,
    half: hasPlaces,
    height: hasPlaces ? 420 : 300,
    draw: () =>
      plot({
        x: { label: "KPSS statistic", min: 0 },
        y: { label: "Excess kurtosis of the residuals" },
        layers: [
          rule({ name: "5% level of KPSS", x: KPSS_CRITICAL }),
          points({
            x: column(sites, "kpss"),
            y: column(sites, "kurtosis"),
            labels: sites.map(nameOf),
            size: 6,
            opacity: 0.6,
            onPick: (i) => site.set(sites[i]),
          }),
          points({
            name: nameOf(site.value),
            x: [site.value.kpss],
            y: [site.value.kurtosis],
            color: COLORS.red,
            size: 11,
          }),
        ],
      }),
  });
}

function linkTable(id, title, caption, leading) {
  dataTable({
    id,
    title,
    caption: caption + shortened(id),
    columns: `${leading} p_calibrated significant p_published`.split(" "),
    controls: [test],
    strong: passes,
    onPick: (row) => site.set(endsOf(row)[0]),
  });
}

if (has("isc")) {
  heading("Correlation between brains");
  showSites();
  showCortex();
  showPlaces();
  showTimeCourse();
  showCounts();
}
showCoupling();
if (has("spectrum")) heading("The bands");
showSpectrum(has("cortex_evidence"));
showOutlines();
showFlow();
showClocks();
showWithin();
if (!has("isc")) {
  showTimeCourse();
  showCounts();
}
showChecks();

dataTable({
  id: "shared_sites",
  title: "Sites, over people",
  strong: (row) => row.significant === 1,
});
dataTable({ id: "isc_summary", title: "Counts of correlated pairs" });
linkTable(
  "isc",
  "Pairs between brains",
  "Significant ones are bold.",
  "band condition participant channel participant_b channel_b distance_mm rho n_eff",
);
dataTable({
  id: "coupling",
  title: "Bands and sound",
  columns:
    "source target rho p_rho_calibrated lag_ms lead_z g p_calibrated p_published directed".split(
      " ",
    ),
  strong: (row) => row.directed === 1,
});
linkTable(
  "flow",
  "Links between brains",
  "Those that passed either test.",
  "condition participant source participant_b target g lag_ms offset_ms aligned_lead_z directed",
);
linkTable(
  "within",
  "Links within brains",
  "Those that passed either test; within.tsv has all.",
  "participant source target g_task g_rest excess_task excess_rest beyond_sound",
);
dataTable({
  id: "electrodes",
  title: "Checks and arrows by channel",
  selected: (row) => row === site.value,
  onPick: (row) => site.set(row),
});
