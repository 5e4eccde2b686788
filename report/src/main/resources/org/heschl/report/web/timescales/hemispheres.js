// Left against right: the counterparts of figures 2 to 5 of Giroud et al. (2020).
import {
  COLORS,
  bars,
  boxes,
  categorical,
  choice,
  column,
  distinct,
  extent,
  figure,
  format,
  formatP,
  groupBy,
  has,
  heading,
  line,
  note,
  plot,
  points,
  rule,
  table,
} from "heschl/toolkit";
import {
  FREQUENCY,
  SIDES,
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

const PATTERNS = { delta_beta: "Delta/beta", theta_gamma: "Theta/gamma", other: "Other" };
const SCALED = { label: "ITPC (normalised)" };

const bestIn = (roi) => best.filter((row) => row.roi === roi);

/** Calls `layer` with the rows of each hemisphere that has any, and with its name and colour. */
const bySide = (rows, layer) =>
  Object.entries(SIDES).flatMap(([side, name]) => {
    const own = rows.filter((row) => row.hemisphere === side);
    return own.length ? layer(own, { name, color: COLORS[side] }) : [];
  });

function regionTitle(roi) {
  const counts = bySide(bestIn(roi), (rows, { name }) => `${rows.length} ${name.toLowerCase()}`);
  return `${regionName(roi, bestIn(roi))}: ${counts.join(", ")}`;
}

/** The two-sided p of a test, written at the top of a panel. */
function pNote(test, roi, x) {
  const row = table("tests").find(
    (each) => each.test === test && (roi === undefined || each.roi === roi),
  );
  return row && note({ x, text: formatP(row.p_two_sided), bold: row.p_two_sided < 0.05 });
}

/** Dots for rows of a table of channels, which show and set the selection. */
const channelDots = (rows, options) =>
  points({
    labels: rows.map(nameOf),
    selected: rows.map((row) => channelOf(row) === channel.value),
    onPick: (i) => select(rows[i]),
    ...options,
  });

const extremesOf = (bands) => bands.flatMap(({ y, low, high }) => [y, low, high]);

/** A range that all panels share, so that they can be compared. */
function sharedRange(curves) {
  const [min, max] = extent([0, ...curves.flatMap((curve) => extent(curve))]);
  return { min: min * 1.05, max: max * 1.05 };
}

/** A mean of means.tsv with its standard error, for the region and side of some rows. */
function meanOf(measure, [{ roi, hemisphere }], scale = 1) {
  const rows = table("means").filter(
    (row) => row.measure === measure && row.roi === roi && row.hemisphere === hemisphere,
  );
  const at = (errors) => rows.map((row) => scale * (row.mean + errors * row.se));
  return { y: rows.map((row) => scale * row.mean), low: at(-1), high: at(1) };
}

function meansByRegion(measure, x, axes, scale = 1) {
  const curves = regions.map((roi) =>
    bySide(bestIn(roi), (rows, side) => ({
      ...side,
      x,
      ...meanOf(measure, rows, scale),
    })),
  );
  const y = { ...axes.y, ...sharedRange(extremesOf(curves.flat())) };
  return regions.map((roi, i) =>
    plot({ title: regionTitle(roi), x: axes.x, y, layers: curves[i].map(line) }),
  );
}

export function compareRegions() {
  if (regions.length === 0) return;
  heading("By region and hemisphere");
  if (has("itpc")) {
    figure({
      id: "spectra",
      title: "Spectra by region and hemisphere",
      caption: "Mean and standard error over each participant's best channel. Compare figure 2B.",
      half: regions.length === 1,
      draw: () => meansByRegion("itpc_norm", frequencies, { x: FREQUENCY, y: SCALED }),
    });
  }
  figure({
    id: "peaks",
    title: "The two main peaks",
    caption:
      "A dot for each participant's best channel; click one to select it. Boxes give the median and quartiles, and p is that of the two-sided Mann-Whitney test. Compare figure 3.",
    half: regions.length === 1 && has("itpc"),
    draw: () => regions.map(peakPanel),
  });
  if (has("aep")) {
    figure({
      id: "evoked",
      title: "Evoked potentials by region and hemisphere",
      caption:
        "Mean and standard error over the same channels. The sign of a bipolar channel is arbitrary, so responses may cancel. Compare figures 1D and 2A.",
      height: 270,
      draw: () =>
        meansByRegion(
          "aep",
          times,
          { x: { label: "Time (ms)" }, y: { label: evokedLabel(best[0]) } },
          evokedScale(best[0]),
        ),
    });
  }
  if (has("itpc_maps")) showMeanMaps();
  if (has("itpc")) individuals();
  if (has("similarity")) similarity();
}

function peakPanel(roi) {
  const all = best.flatMap((row) => [row.peak1_hz, row.peak2_hz]).filter(Number.isFinite);
  const categories = ["Lower peak", "Higher peak"];
  const layers = categories.map((category, k) => [
    bySide(bestIn(roi), (rows, side) => {
      const y = column(rows, `peak${k + 1}_hz`);
      const shift = rows[0].hemisphere === "L" ? -0.2 : 0.2;
      const spread = rows.map((_, i) => shift + 0.24 * (((i * 0.618 + 0.5) % 1) - 0.5));
      return [
        boxes({ ...side, x: [category], values: [y], shift, width: 0.34 }),
        channelDots(rows, { ...side, x: rows.map(() => category), y, shift: spread, size: 6 }),
      ];
    }),
    pNote(`peak${k + 1}`, roi, category),
  ]);
  const y = {
    label: "Peak frequency (Hz)",
    log: true,
    min: Math.min(2, ...all) / 1.15,
    max: Math.max(4, ...all) * 1.7,
  };
  return plot({ title: regionTitle(roi), x: { categories }, y, layers });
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
          y: meanOf("itpc_norm", rows).y,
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
    caption: "Thin lines are best channels; click one to select it. Compare figure 4A to C.",
    half: has("similarity"),
    controls: [region],
    draw: () => bySide(bestIn(region.value), panel),
  });
}

/** A panel on which the diagonal marks equality. */
function balancePanel(rows, x, y, dots) {
  const values = rows.flatMap((row) => [row[x.column], row[y.column]]).filter(Number.isFinite);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const range = { min: low - 0.06 * (high - low), max: high + 0.06 * (high - low) };
  const layers = bySide(rows, (own, side) =>
    dots(own, { ...side, x: column(own, x.column), y: column(own, y.column), size: 10 }),
  );
  return plot({
    x: { ...x, ...range },
    y: { ...y, ...range },
    layers: [rule({ diagonal: true }), layers],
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

export function showComponents() {
  if (!has("components")) return;
  const { roi } = table("weights")[0];
  const measure = (name) =>
    format(100 * table("summary").find((row) => row.measure === name)?.value, 2);
  heading(`Spectral components in ${roi}`);
  figure({
    id: "components",
    title: "Components",
    caption: `Non-negative factors of the spectra of all channels in ${roi}, with their peaks in Hz. They explain ${measure("nmf_r2")}% of the variance, and ${measure("nmf_r2_cv")}% under cross-validation. Compare figure 5A.`,
    height: 270,
    draw: componentPanels,
  });
  if (!has("dominance")) return;
  figure({
    id: "weights",
    title: "Weights by hemisphere",
    caption:
      "Mean and standard error over channels, with the p of Student's t. A participant's channels are not independent, so these p values are too small: rely on the test across participants. Compare figure 5B.",
    half: true,
    draw: weightPanel,
  });
  figure({
    id: "dominance",
    title: "Each participant's balance of patterns",
    caption:
      "Mean weights over a participant's channels in one hemisphere. Theta/gamma dominates above the diagonal. Compare figure 5C.",
    half: true,
    draw: () =>
      balancePanel(
        table("dominance"),
        { column: "delta_beta", label: "Delta/beta weight" },
        { column: "theta_gamma", label: "Theta/gamma weight" },
        (rows, options) => points({ ...options, labels: column(rows, "participant") }),
      ),
  });
}

function componentPanels() {
  const loadings = groupBy(table("components"), "component");
  const colors = categorical(
    "",
    [...loadings.keys()],
    [COLORS.green, COLORS.red, COLORS.purple, COLORS.sky, COLORS.ink],
  );
  const y = {
    label: "Loading",
    min: 0,
    max: 1.12 * Math.max(...column(table("components"), "loading")),
  };
  const curve = (rows) => ({ x: column(rows, "frequency_hz"), y: column(rows, "loading") });
  const topsOf = ({ component, main_peak_hz, second_peak_hz }) =>
    loadings
      .get(component)
      .filter((row) =>
        [main_peak_hz, second_peak_hz].some((hz) => Math.abs(row.frequency_hz / hz - 1) < 1e-5),
      );
  // All peaks are in one layer, which keeps its labels apart.
  const layersOf = (members) => {
    const tops = members.flatMap(topsOf);
    return [
      members.map(({ component }) =>
        line({
          ...curve(loadings.get(component)),
          name: `Component ${component}`,
          color: colors.color(component),
        }),
      ),
      points({
        ...curve(tops),
        color: tops.map((row) => colors.color(row.component)),
        text: tops.map((row) => format(row.frequency_hz)),
        above: true,
        size: 7,
      }),
    ];
  };
  const limits = { min: frequencies[0], max: frequencies.at(-1) };
  return [...groupBy(table("component_peaks"), "pattern")].map(([pattern, members]) =>
    plot({
      title: PATTERNS[pattern],
      x: { ...FREQUENCY, ...limits },
      y,
      layers: layersOf(members),
    }),
  );
}

function weightPanel() {
  const components = distinct(table("weights"), "component");
  const categories = components.map((component) => `Component ${component}`);
  const summaries = bySide(table("weights"), (rows, side) => {
    return {
      ...side,
      x: categories,
      ...meanOf("weight", rows),
      width: 0.36,
      shift: side.name === SIDES.L ? -0.19 : 0.19,
    };
  });
  return plot({
    x: { categories },
    y: { label: "Weight", min: 0, max: 1.1 * sharedRange(extremesOf(summaries)).max },
    layers: [
      summaries.map(bars),
      components.map((component, i) => pNote(`component${component}`, undefined, categories[i])),
    ],
  });
}
