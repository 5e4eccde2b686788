// The figures of the chosen window: its electrodes, its clusters' spectra and its two maps.
import {
  COLORS,
  categorical,
  choice,
  diverging,
  electrodes,
  figure,
  format,
  heat,
  line,
  plot,
  range,
  rule,
} from "heschl/toolkit";
import {
  NETWORK,
  NO_ROOM,
  SINGLE,
  axesOf,
  chosen,
  contrast,
  electrodesOf,
  frequencyAxis,
  largerFor,
  mapOf,
  moment,
  participant,
  seconds,
  spectrumOf,
  test,
  verdict,
} from "heschl/networks/study";

const colouring = choice("Show", ["clusters", "overlap"]);
const picked = choice("Electrode", () => ["none", ...axesOf(chosen()).channels]);
const toggle = (channel) => picked.set(picked.value === channel ? "none" : channel);

const clusterName = (cluster) => `cluster ${cluster}`;
const clusterScale = (row) =>
  categorical(
    "Network",
    range(row.n_clusters).map((i) => clusterName(i + 1)),
  );
const OVERLAP = categorical(
  "Electrode",
  ["network only", "response only", "both"],
  [COLORS.blue, COLORS.yellow, COLORS.green],
);

function overlapOf({ isMember, responds }) {
  if (isMember) return responds ? "both" : "network only";
  return responds ? "response only" : "neither";
}

/** Lines from each exemplar to the other members of its cluster. */
function stars(sites, scale) {
  const members = sites.filter((site) => site.isMember);
  return members
    .filter((site) => !site.isExemplar)
    .map((site) => ({
      from: members.find((other) => other.isExemplar && other.cluster === site.cluster),
      to: site,
      label: `${site.channel} in ${clusterName(site.cluster)}`,
      color: scale.color(clusterName(site.cluster)),
      width: 1.5,
      head: false,
    }));
}

function drawMembers() {
  const row = chosen();
  const byCluster = colouring.value === "clusters";
  const scale = byCluster ? clusterScale(row) : OVERLAP;
  const sites = electrodesOf(row).map((site) => ({
    ...site,
    value: byCluster ? (site.isMember ? clusterName(site.cluster) : "outside") : overlapOf(site),
    size: site.isMember ? (site.isExemplar ? 18 : 13) : 9,
    selected: site.channel === picked.value,
    onPick: () => toggle(site.channel),
  }));
  /** @type {Entry[]} */
  const key = [{ name: byCluster ? "outside" : "neither", color: COLORS.missing, mark: "dot" }];
  return electrodes({ sites, scale, key, arrows: byCluster ? stars(sites, scale) : [] });
}

function drawSpectra() {
  const row = chosen();
  const pattern = mapOf(row, "patterns");
  if (!pattern) return NO_ROOM;
  const { channels, frequencies: x } = axesOf(row);
  const weightsOf = (c) => pattern.subarray(c * x.length, (c + 1) * x.length);
  const scale = clusterScale(row);
  const curves = scale.names.map((name, i) =>
    line({ x, ...spectrumOf(row, i), name, color: scale.color(name) }),
  );
  const own = channels.indexOf(picked.value);
  return plot({
    x: frequencyAxis,
    y: { label: `Weight (above 0: ${largerFor(row)})` },
    layers: [
      rule({ y: 0 }),
      ...curves,
      own >= 0 && line({ x, y: weightsOf(own), name: picked.value, color: COLORS.ink, width: 1.2 }),
    ],
  });
}

function drawMap(name, label) {
  const row = chosen();
  const values = mapOf(row, name);
  if (!values) return NO_ROOM;
  const { channels, frequencies } = axesOf(row);
  return plot({
    x: frequencyAxis,
    y: { label: "Electrode", categories: channels, reverse: true },
    layers: [
      heat({
        x: frequencies,
        y: channels,
        values,
        scale: diverging(label, values),
        onPick: (_, c) => toggle(channels[c]),
      }),
    ],
  });
}

const where = () => `${chosen().contrast} at ${seconds(chosen().time_s)}`;

export function networkFigures() {
  figure({
    id: "members",
    title: () => `Network of ${where()}: ${verdict(chosen(), NETWORK)}`,
    caption:
      "Lines join each cluster to its exemplar, the large dot. Every window has such clusters, " +
      "significant or not, and a significant window does not make each electrode so. Overlap " +
      "marks those that respond alone at any frequency (p < 0.05, uncorrected, so many will by " +
      "chance). Click an electrode for its own weights. Compare figures 1B, 3B and 4.",
    controls: [participant, contrast, moment, colouring, test],
    half: true,
    height: 420,
    draw: drawMembers,
  });
  figure({
    id: "spectra",
    title: () => `Spectrum of each cluster, ${where()}`,
    caption:
      "The discriminant's weights: mean and standard error over a cluster's electrodes. They are " +
      "a filter's weights, not activations. Compare figures 3B and 4.",
    controls: [picked],
    half: true,
    height: 420,
    draw: drawSpectra,
  });
}

function bestBand(row) {
  if (Number.isNaN(row.amplitude_low_hz)) return "No frequency differs.";
  const band = `${format(row.amplitude_low_hz)} to ${format(row.amplitude_high_hz)} Hz`;
  return `The best band is ${band} at electrode ${row.amplitude_channel}: ${verdict(row, SINGLE)}.`;
}

export function mapFigures() {
  figure({
    id: "responses",
    title: () => `Single electrodes, ${where()}`,
    caption: () =>
      `Frequencies that differ between the sides at p < 0.05, uncorrected. ${bestBand(chosen())} Compare figure 1A.`,
    controls: [moment],
    half: true,
    height: 440,
    draw: () => drawMap("responses", "Signed r²"),
  });
  figure({
    id: "pattern",
    title: () => `Pattern, ${where()}`,
    caption: () =>
      `The discriminant over all electrodes; red is ${largerFor(chosen())}. Compare figure 1C.`,
    controls: [contrast],
    half: true,
    height: 440,
    draw: () => drawMap("patterns", "Weight"),
  });
}
