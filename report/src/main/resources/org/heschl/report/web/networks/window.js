// The figures of the chosen window: its electrodes, its clusters' spectra and its two maps.
import {
  COLORS,
  categorical,
  choice,
  diverging,
  electrodes,
  figure,
  format,
  has,
  heat,
  line,
  plot,
  range,
  rule,
  table,
} from "heschl/toolkit";
import {
  NETWORK,
  NO_ROOM,
  SINGLE,
  axesOf,
  chosen,
  contrast,
  electrodesOf,
  findingOf,
  frequencyAxis,
  isCalibrated,
  largerFor,
  mapOf,
  moment,
  participant,
  passes,
  seconds,
  spectrumOf,
  test,
  verdict,
} from "heschl/networks/study";

const colouring = choice("Show", ["clusters", "overlap"]);
const picked = choice("Electrode", () => ["none", ...axesOf(chosen()).channels]);
const toggle = (channel) => picked.set(picked.value === channel ? "none" : channel);

const clusterName = (cluster) => `cluster ${cluster}`;
const clusterScale = (row, others = []) =>
  categorical("Electrode", [...range(row.n_clusters).map((i) => clusterName(i + 1)), ...others]);
const shownOnly = () => (isCalibrated() ? "informative only" : "network only");
/** Colours the shown electrodes, those of another kind, and those that are both. */
const overlapScale = (other) =>
  categorical(
    "Electrode",
    [shownOnly(), other, "both"],
    [COLORS.blue, COLORS.yellow, COLORS.green],
  );

const OTHER = "informative, other cluster";

/** The window's electrodes. Under the calibrated test, only those that passed are members. */
function shownElectrodes(row) {
  if (!isCalibrated())
    return electrodesOf(row).map((site) => ({ ...site, isShown: site.isMember }));
  const passed = passes(row, NETWORK) || passes(row, SINGLE);
  return electrodesOf(row).map((site) => ({ ...site, isShown: passed && site.isInformative }));
}

function overlapOf({ isShown, responds }) {
  if (isShown) return responds ? "both" : shownOnly();
  return responds && !isCalibrated() ? "response only" : "neither";
}

function clusterOf({ isShown, isMember, cluster }) {
  if (!isShown) return "outside";
  return isMember ? clusterName(cluster) : OTHER;
}

/** Lines from each exemplar to the other members of its cluster. */
function stars(sites, scale) {
  const members = sites.filter((site) => site.isShown && site.isMember);
  return members
    .filter((site) => !site.isExemplar)
    .map((site) => ({
      from: members.find((other) => other.isExemplar && other.cluster === site.cluster),
      to: site,
      label: `${site.channel} in ${clusterName(site.cluster)}`,
      color: scale.color(clusterName(site.cluster)),
      width: 1.5,
      head: false,
    }))
    .filter((star) => star.from);
}

function drawMembers() {
  const row = chosen();
  const byCluster = colouring.value === "clusters";
  const scale = byCluster
    ? clusterScale(row, isCalibrated() ? [OTHER] : [])
    : overlapScale("response only");
  const sites = shownElectrodes(row).map((site) => ({
    ...site,
    value: byCluster ? clusterOf(site) : overlapOf(site),
    size: site.isShown ? (site.isExemplar && site.isMember ? 18 : 13) : 9,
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

const PUBLISHED =
  "Every window has such clusters, significant or not, and they take in electrodes that carry " +
  "nothing. Overlap marks those that respond alone at any frequency (p < 0.05, uncorrected, so " +
  "many will by chance).";

function calibratedCaption() {
  const isNetwork = findingOf(chosen(), "network_beats_electrode").verdict === "found";
  return (
    "Where either test passes, those are coloured that separate the sides by themselves (false " +
    `discovery rate 5 %). In this contrast a network ${isNetwork ? "beats" : "was not shown to beat"} the best single electrode.`
  );
}

export function networkFigures() {
  figure({
    id: "members",
    title: () =>
      `${isCalibrated() ? "Informative electrodes" : "Published network"} of ${where()}: ${verdict(chosen(), NETWORK)}`,
    caption: () =>
      `${isCalibrated() ? calibratedCaption() : PUBLISHED} Lines join a cluster to its exemplar, the large dot. ` +
      "Click an electrode for its own weights. Compare figures 1B, 3B and 4.",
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

function drawStimulation() {
  const row = chosen();
  const tried = table("stimulation").filter((site) => site.participant === row.participant);
  if (tried.length === 0) return "No electrode of this participant was stimulated.";
  const sites = shownElectrodes(row).map((site) => {
    const result = tried.find((each) => each.channel === site.channel);
    const [alone, inNetwork] = result?.positive
      ? ["stimulation only", "both"]
      : ["neither", shownOnly()];
    return {
      ...site,
      value: site.isShown ? inNetwork : alone,
      text: result?.positive ? result.effect : undefined,
      size: result ? 14 : 8,
    };
  });
  return electrodes({
    sites,
    scale: overlapScale("stimulation only"),
    key: [{ name: "neither", color: COLORS.missing, mark: "dot" }],
  });
}

export function stimulationFigure() {
  if (!has("stimulation")) return;
  figure({
    id: "stimulation",
    title: () => `Electrical stimulation, and the electrodes of ${where()}`,
    caption:
      "Words give the effect of stimulation; small dots were not stimulated. The overlap is shown, " +
      "and not tested. Compare figure S8.",
    controls: [participant, contrast, moment, test],
    height: 420,
    draw: drawStimulation,
  });
}

function bestBand(row) {
  if (Number.isNaN(row.amplitude_low_hz)) return "No frequency differs.";
  const band = `${format(row.amplitude_low_hz)} to ${format(row.amplitude_high_hz)} Hz`;
  return `The best band is ${band} at electrode ${row.amplitude_channel}: ${verdict(row, SINGLE)}.`;
}

function weightFigures() {
  figure({
    id: "pattern",
    title: () => `Weights, ${where()}`,
    caption: () =>
      `The discriminant over all electrodes; red is ${largerFor(chosen())}. Compare figure 1C.`,
    controls: [contrast],
    half: true,
    height: 440,
    draw: () => drawMap("patterns", "Weight"),
  });
  if (!has("activations")) return;
  figure({
    id: "activation",
    title: () => `Activation pattern, ${where()}`,
    caption:
      "How far each feature moves with the discriminant's output (Haufe et al. 2014). Read this, " +
      "and not the weights, for where and at which frequencies the sides differ: a weight may " +
      "only cancel noise.",
    controls: [participant],
    half: true,
    height: 440,
    draw: () => drawMap("activations", "Activation (SD)"),
  });
}

export function mapFigures() {
  weightFigures();
  figure({
    id: "responses",
    title: () => `Single electrodes, ${where()}`,
    caption: () =>
      `Frequencies that differ between the sides at p < 0.05, uncorrected. ${bestBand(chosen())} Compare figure 1A.`,
    controls: [moment],
    height: 440,
    draw: () => drawMap("responses", "Signed r²"),
  });
}
