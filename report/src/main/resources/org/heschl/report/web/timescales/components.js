// The factors of one region's spectra: the counterparts of figures 5 and 7 of Giroud et al. (2020).
import {
  COLORS,
  bars,
  categorical,
  column,
  distinct,
  figure,
  format,
  groupBy,
  heading,
  line,
  plot,
  points,
} from "heschl/toolkit";
import { FREQUENCY, SIDES, frequencies } from "heschl/timescales/channels";
import { balancePanel, bySide, extremesOf, meanOf, sharedRange } from "heschl/timescales/sides";

const PATTERNS = { delta_beta: "Delta/beta", theta_gamma: "Theta/gamma", other: "Other" };

export function showComponents(state) {
  if (state.table("components").length === 0) return;
  const { roi } = state.table("weights")[0];
  const measure = (name) =>
    format(100 * state.table("summary").find((row) => row.measure === name)?.value, 2);
  heading(`Spectral components in ${roi}${state.title}`);
  figure({
    id: `components${state.id}`,
    title: "Components",
    caption: `Non-negative factors of the spectra of all channels in ${roi}, with their peaks in Hz. They explain ${measure("nmf_r2")}% of the variance, and ${measure("nmf_r2_cv")}% under cross-validation. Compare figures 5A and 7A.`,
    height: 270,
    draw: () => componentPanels(state),
  });
  if (state.table("dominance").length === 0) return;
  figure({
    id: `weights${state.id}`,
    title: "Weights by hemisphere",
    caption:
      "Mean and standard error over channels. A participant's channels are not independent, so rely on the test over people. Compare figures 5B and 7B.",
    half: true,
    draw: () => weightPanel(state),
  });
  figure({
    id: `dominance${state.id}`,
    title: "Each participant's balance of patterns",
    caption:
      "Mean weights over a participant's channels in one hemisphere. Theta/gamma dominates above the diagonal. Compare figures 5C and 7C.",
    half: true,
    draw: () =>
      balancePanel(
        state.table("dominance"),
        { column: "delta_beta", label: "Delta/beta weight" },
        { column: "theta_gamma", label: "Theta/gamma weight" },
        (rows, options) => points({ ...options, labels: column(rows, "participant") }),
      ),
  });
}

function componentPanels(state) {
  const loadings = groupBy(state.table("components"), "component");
  const colors = categorical(
    "",
    [...loadings.keys()],
    [COLORS.green, COLORS.red, COLORS.purple, COLORS.sky, COLORS.ink],
  );
  const y = {
    label: "Loading",
    min: 0,
    max: 1.12 * Math.max(...column(state.table("components"), "loading")),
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
  return [...groupBy(state.table("component_peaks"), "pattern")].map(([pattern, members]) =>
    plot({
      title: PATTERNS[pattern],
      x: { ...FREQUENCY, ...limits },
      y,
      layers: layersOf(members),
    }),
  );
}

function weightPanel(state) {
  const components = distinct(state.table("weights"), "component");
  const categories = components.map((component) => `Component ${component}`);
  const summaries = bySide(state.table("weights"), (rows, side) => {
    return {
      ...side,
      x: categories,
      ...meanOf(state, "weight", rows),
      width: 0.36,
      shift: side.name === SIDES.L ? -0.19 : 0.19,
    };
  });
  return plot({
    x: { categories },
    y: { label: "Weight", min: 0, max: 1.1 * sharedRange(extremesOf(summaries)).max },
    layers: [summaries.map(bars)],
  });
}
