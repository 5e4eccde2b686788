// Left against right: the counterparts of figures 2 to 4 and 6 of Giroud et al. (2020).
import {
  COLORS,
  boxes,
  choice,
  column,
  distinct,
  figure,
  has,
  heading,
  line,
  plot,
  points,
  table,
} from "heschl/toolkit";
import {
  FREQUENCY,
  SIDES,
  STATES,
  best,
  channel,
  channelOf,
  evokedLabel,
  evokedScale,
  frequencies,
  nameOf,
  regionName,
  regions,
  select,
  spectrumOf,
  times,
} from "heschl/timescales/channels";
import { showMeanMaps } from "heschl/timescales/maps";
import {
  balancePanel,
  bySide,
  extremesOf,
  meanOf,
  sharedRange,
  verdictNote,
} from "heschl/timescales/sides";

const SCALED = { label: "ITPC (normalised)" };

const [FIRST, SECOND] = STATES;

const bestOf = (state) =>
  state === FIRST
    ? best
    : state.table("peaks").filter((row) => row.best === 1 && row.hemisphere in SIDES);
const bestIn = (roi, state = FIRST) => bestOf(state).filter((row) => row.roi === roi);

function regionTitle(roi, state) {
  const counts = bySide(
    bestIn(roi, state),
    (rows, { name }) => `${rows.length} ${name.toLowerCase()}`,
  );
  return `${regionName(roi, bestIn(roi))}: ${counts.join(", ")}`;
}

/** Dots for rows of a table of channels, which show and set the selection. */
const channelDots = (rows, options) =>
  points({
    labels: rows.map(nameOf),
    selected: rows.map((row) => channelOf(row) === channel.value),
    onPick: (i) => channelOf(rows[i]) && select(rows[i]),
    ...options,
  });

function meansByRegion(state, measure, x, axes, scale = 1) {
  const curves = regions.map((roi) =>
    bySide(bestIn(roi, state), (rows, side) => ({
      ...side,
      x,
      ...meanOf(state, measure, rows, scale),
    })),
  );
  const y = { ...axes.y, ...sharedRange(extremesOf(curves.flat())) };
  return regions.map((roi, i) =>
    plot({ title: regionTitle(roi, state), x: axes.x, y, layers: curves[i].map(line) }),
  );
}

export function compareRegions() {
  if (regions.length === 0) return;
  heading("By region and hemisphere");
  if (has("itpc")) spectra(FIRST);
  if (has("aep")) {
    figure({
      id: "evoked",
      title: `Evoked potentials by region and hemisphere${FIRST.title}`,
      caption:
        "Mean and standard error over the same channels. A later or broader deflection locks lower frequencies, without any rhythm. The sign of a bipolar channel is arbitrary, so responses may cancel. Compare figures 1D and 2A.",
      height: 270,
      draw: () =>
        meansByRegion(
          FIRST,
          "aep",
          times,
          { x: { label: "Time (ms)" }, y: { label: evokedLabel(best[0]) } },
          evokedScale(best[0]),
        ),
    });
  }
  if (SECOND) spectra(SECOND);
  STATES.forEach(peaks);
  if (has("itpc_maps")) showMeanMaps();
  if (has("itpc")) individuals();
  if (has("similarity")) similarity();
  if (has("itpc")) bothSides();
}

function spectra(state) {
  const x = () => distinct(state.table("means"), "frequency_hz").filter(Number.isFinite);
  figure({
    id: `spectra${state.id}`,
    title: `Spectra by region and hemisphere${state.title}`,
    caption: `Mean and standard error over each participant's best channel. Compare ${state === FIRST ? "figure 2B" : "figures 6 and S2"}.`,
    half: regions.length === 1,
    draw: () => meansByRegion(state, "itpc_norm", x(), { x: FREQUENCY, y: SCALED }),
  });
}

function peaks(state) {
  figure({
    id: `peaks${state.id}`,
    title: `The two main peaks${state.title}`,
    caption:
      "A dot for each participant's best channel; click one to select it. Boxes give the median and quartiles. Each p is that of the test over people, corrected for all of them. Compare figure 3.",
    half: regions.length === 1 && has("itpc"),
    draw: () => regions.map((roi) => peakPanel(roi, state)),
  });
}

function bothSides() {
  const twin = (row) =>
    bestIn(row.roi).find((other) => other !== row && other.participant === row.participant);
  const people = distinct(best.filter(twin), "participant");
  if (people.length === 0) return;
  const who = choice("Participant", people);
  const own = (roi) => bestIn(roi).filter((row) => row.participant === who.value && twin(row));
  figure({
    id: "both-sides",
    title: () => `Both hemispheres of ${who.value}`,
    caption: "The best channel on each side of somebody implanted on both. Compare figure 4C.",
    height: 250,
    controls: [who],
    draw: () =>
      regions
        .filter((roi) => own(roi).length > 0)
        .map((roi) =>
          plot({
            title: roi,
            x: FREQUENCY,
            y: SCALED,
            layers: bySide(own(roi), ([row], side) =>
              line({ ...side, x: frequencies, y: spectrumOf(row) }),
            ),
          }),
        ),
  });
}

function peakPanel(roi, state) {
  const all = bestOf(state)
    .flatMap((row) => [row.peak1_hz, row.peak2_hz])
    .filter(Number.isFinite);
  const categories = ["Lower peak", "Higher peak"];
  const layers = categories.map((category, k) => [
    bySide(bestIn(roi, state), (rows, side) => {
      const y = column(rows, `peak${k + 1}_hz`);
      const shift = rows[0].hemisphere === "L" ? -0.2 : 0.2;
      const spread = rows.map((_, i) => shift + 0.24 * (((i * 0.618 + 0.5) % 1) - 0.5));
      return [
        boxes({ ...side, x: [category], values: [y], shift, width: 0.34 }),
        channelDots(rows, { ...side, x: rows.map(() => category), y, shift: spread, size: 6 }),
      ];
    }),
    verdictNote(state.scope(`${roi} peak${k + 1}`), category),
  ]);
  const y = {
    label: "Peak frequency (Hz)",
    log: true,
    min: Math.min(2, ...all) / 1.15,
    max: Math.max(4, ...all) * 1.7,
  };
  return plot({ title: regionTitle(roi, state), x: { categories }, y, layers });
}

function individuals() {
  const region = choice("Region", regions, regions.at(-1));
  const panel = (rows, { name, color }) =>
    plot({
      title: `${name} ${regionName(region.value, rows)}`,
      x: FREQUENCY,
      y: {
        ...SCALED,
        ...sharedRange(bestIn(region.value).map((row) => spectrumOf(row))),
      },
      layers: [
        rows.map((row) =>
          line({
            label: nameOf(row),
            x: frequencies,
            y: spectrumOf(row),
            color,
            width: 1,
            opacity: 0.6,
            onPick: () => select(row),
          }),
        ),
        line({
          name: "Mean",
          x: frequencies,
          y: meanOf(FIRST, "itpc_norm", rows).y,
          color: COLORS.ink,
          width: 2.5,
        }),
        rows.includes(channel.value) &&
          line({
            name: nameOf(channel.value),
            x: frequencies,
            y: spectrumOf(channel.value),
            color: COLORS.red,
            width: 2,
          }),
      ],
    });
  figure({
    id: "individuals",
    title: "Every participant's spectrum",
    caption: "Thin lines are best channels; click one to select it. Compare figures 4A, 4B and S1.",
    half: has("similarity"),
    controls: [region],
    draw: () => bySide(bestIn(region.value), panel),
  });
}

function similarity() {
  const rows = table("similarity");
  figure({
    id: "similarity",
    title: `Likeness to each hemisphere's pattern in ${rows[0].roi}`,
    caption:
      "One over the distance to the mean spectrum of each side, computed without the channel itself. A channel above the diagonal is predicted to be left. Compare figure 4D.",
    half: true,
    height: 350,
    draw: () =>
      balancePanel(
        rows,
        { column: "similarity_right", label: "Similarity to the right pattern" },
        { column: "similarity_left", label: "Similarity to the left pattern" },
        channelDots,
      ),
  });
}
