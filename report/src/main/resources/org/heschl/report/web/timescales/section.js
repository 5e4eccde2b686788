// The figures and tables of `heschl timescales`.
import {
  COLORS,
  categorical,
  choice,
  column,
  dataTable,
  electrodes,
  figure,
  format,
  has,
  heading,
  heat,
  inTemplateSpace,
  line,
  plot,
  points,
  rule,
  sequential,
} from "heschl/toolkit";
import {
  FREQUENCY,
  STATES,
  channel,
  channelOf,
  channels,
  evokedLabel,
  evokedOf,
  frequencies,
  nameOf,
  own,
  participant,
  regionName,
  regions,
  select,
  spectrumOf,
  times,
} from "heschl/timescales/channels";
import { showComponents } from "heschl/timescales/components";
import { compareRegions } from "heschl/timescales/hemispheres";
import { showChannelMap } from "heschl/timescales/maps";

import { showContrasts } from "heschl/timescales/contrasts";

const MEASURES = {
  "Lower peak": ["peak1_hz", "Lower peak (Hz)", { log: true }],
  "Higher peak": ["peak2_hz", "Higher peak (Hz)", { log: true }],
  Amplitude: ["aep_amplitude_uv", "Amplitude (µV)"],
  Latency: ["aep_latency_ms", "Latency (ms)"],
  Region: ["roi", "Region"],
};

function channelMap() {
  const isKnown = (cell) => Number.isFinite(cell) || (typeof cell === "string" && cell !== "n/a");
  const measure = choice(
    "Colour",
    Object.keys(MEASURES).filter((name) => channels.some((row) => isKnown(row[MEASURES[name][0]]))),
  );
  const shareSpace = inTemplateSpace(channels[0]) && channels.length <= 2000;
  const who = choice(
    "Show",
    participant.options.length > 1 ? ["one", "everyone"] : ["one"],
    shareSpace ? "everyone" : "one",
  );
  figure({
    id: "map",
    title: "Map of the channels",
    caption: `Click a channel to select it.${channels.some((row) => row.responsive === 0) ? " Small ones are not responsive, so their peaks may be noise." : ""} Compare figure 1.`,
    half: true,
    height: 440,
    controls: [participant, who, measure],
    draw() {
      const [name, label, options] = MEASURES[measure.value ?? "Lower peak"];
      const values = column(channels, name);
      const scale =
        name === "roi"
          ? categorical(label, [...new Set(values)].filter(isKnown))
          : sequential(label, values, options);
      const sites = (who.value === "one" ? own() : channels).map((row) => ({
        participant: row.participant,
        channel: row.channel,
        value: row[name],
        size: row.responsive === 0 ? 7 : 12,
        selected: row === channel.value,
        onPick: () => select(row),
      }));
      return electrodes({ sites, scale });
    },
  });
}

function spectrumPanel(row) {
  const itpc = spectrumOf(row, "itpc");
  const peaks = [1, 2].filter((k) => Number.isFinite(row[`peak${k}_hz`]));
  const peaksHz = peaks.map((k) => row[`peak${k}_hz`]);
  return plot({
    x: { ...FREQUENCY, min: frequencies[0], max: frequencies.at(-1) },
    y: { label: "ITPC", min: 0, max: 1.15 * Math.max(...itpc, row.searched_threshold || 0) },
    layers: [
      row.itpc_chance > 0 && [
        rule({ name: "Mean by chance", y: row.itpc_chance, dashed: false }),
        rule({ name: "p = 0.05 at one frequency", y: row.itpc_threshold }),
        rule({ name: "p = 0.05 over all", y: row.searched_threshold, color: COLORS.ink }),
      ],
      has("itpc_before") &&
        line({
          name: "Before the sound",
          x: frequencies,
          y: spectrumOf(row, "itpc_before"),
          color: COLORS.sky,
          width: 1,
        }),
      line({ label: "ITPC", x: frequencies, y: itpc }),
      points({
        x: peaksHz,
        y: peaks.map((k) => row[`peak${k}_itpc`]),
        text: peaksHz.map((hz) => `${format(hz)} Hz`),
        above: true,
        color: COLORS.red,
      }),
    ],
  });
}

const evokedPanel = (row) =>
  plot({
    x: { label: "Time (ms)" },
    y: { label: evokedLabel(row) },
    layers: [
      rule({ x: 0, dashed: false }),
      line({ label: "Evoked", x: times, y: evokedOf(row), width: 1.5 }),
      row.aep_latency_ms > 0 &&
        rule({
          name: `Latency, ${format(row.aep_latency_ms)} ms`,
          x: row.aep_latency_ms,
          color: COLORS.red,
        }),
    ],
  });

function describe(row) {
  const place = [row.hemisphere, regionName(row.roi, [row])]
    .filter((word) => word !== "n/a")
    .join(" ");
  const trials = row.n_trials > 0 && `${row.n_trials} trials`;
  const response = ["not responsive", "responsive"][row.responsive];
  const facts = [place, trials, response].filter(Boolean).join(", ");
  const name = row.participant === "n/a" ? `Channel ${row.channel}` : nameOf(row);
  return facts ? `${name}: ${facts}` : name;
}

function allSpectra() {
  const rows = own();
  const values = rows.flatMap((row) => [...spectrumOf(row, "itpc")]);
  const names = column(rows, "channel");
  const scale = sequential("ITPC", [0, ...values]);
  return plot({
    height: Math.min(620, Math.max(has("itpc_maps") ? 400 : 0, 110 + 14 * rows.length)),
    x: FREQUENCY,
    y: { categories: names, reverse: true },
    layers: [heat({ x: frequencies, y: names, values, scale, onPick: (_, i) => select(rows[i]) })],
  });
}

if (has("itpc")) {
  channelMap();
  figure({
    id: "channel",
    title: () => describe(channel.value),
    caption: `The spectrum with its two main peaks.${has("aep") ? " The lower dashes hold for one frequency chosen beforehand. The upper ones allow for the search over all frequencies and channels, as the findings do, which count only what the sound adds." : ""}`,
    half: true,
    height: has("aep") ? 225 : 440,
    columns: 1,
    controls: [participant, channel],
    draw: () => [spectrumPanel(channel.value), ...(has("aep") ? [evokedPanel(channel.value)] : [])],
  });
}

if (has("contrasts")) showContrasts();
compareRegions();
STATES.forEach(showComponents);

if (has("itpc")) {
  if (regions.length > 0 || has("components")) heading("All channels");
  figure({
    id: "all-spectra",
    title: "Every channel's spectrum",
    caption: "Click a row to select its channel.",
    half: has("itpc_maps"),
    controls: [participant],
    draw: allSpectra,
  });
  if (has("itpc_maps")) showChannelMap();
}

dataTable({
  id: "tests",
  title: "The paper's tests",
  caption:
    "tests.tsv. Left against right; but similarity_left and similarity_right take one side's channels, and compare their likeness to the two patterns. These are the paper's tests. They are not corrected, and decide no finding.",
});
const linked = { selected: (row) => channelOf(row) === channel.value, onPick: select };
dataTable({ id: "peaks", title: "Peaks", caption: "peaks.tsv", ...linked });
dataTable({ id: "channels", title: "Channels", caption: "channels.tsv", ...linked });
