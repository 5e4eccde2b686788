// Coherence over time and frequency: the counterpart of figure 2A of Giroud et al. (2020).
import { COLORS, array, choice, figure, heat, line, plot, sequential } from "heschl/toolkit";
import {
  FREQUENCY,
  SIDES,
  best,
  channel,
  nameOf,
  participant,
  regionName,
  regions,
} from "heschl/timescales/channels";

const windowEnds = array("itpc_maps")?.about.window_end_ms ?? [];
const isWhole = windowEnds.length > 0;
const WINDOW = `${isWhole ? "The outline is the window that the spectrum averages." : "Only the window that the spectrum averages was kept, and the rest is grey."} A wavelet spreads a response over several of its cycles, to before the sound too.`;

const timeScale = choice("Time", isWhole ? ["linear", "logarithmic"] : ["logarithmic", "linear"]);

/** A channel's map, a row of times for each frequency, or undefined if the page had no room. */
function mapOf(row) {
  const { at, about } = array("itpc_maps");
  const place = about.rows.indexOf(row.index);
  if (place < 0) return undefined;
  return Array.from(at(place), (steps) => (steps < 0 ? NaN : steps * about.step));
}

function mapPanel(title, values, scale) {
  const { time_ms: all, frequency_hz: y } = array("itpc_maps").about;
  const log = timeScale.value === "logarithmic";
  const x = all.filter((ms) => !log || ms > 0);
  const shown = values.filter((_, cell) => cell % all.length >= all.length - x.length);
  const start = all.find((ms) => ms > 0);
  return plot({
    title,
    x: { label: "Time after the event (ms)", log },
    y: FREQUENCY,
    layers: [
      heat({ x, y, values: shown, scale }),
      isWhole &&
        line({
          label: "Window",
          x: [start, ...windowEnds, start, start],
          y: [y[0], ...y, y.at(-1), y[0]],
          color: COLORS.red,
          width: 1,
        }),
    ],
  });
}

export function showChannelMap() {
  figure({
    id: "channel-map",
    title: () => `Coherence of ${nameOf(channel.value)} over time`,
    caption: `${WINDOW} Compare figure 2A.`,
    half: true,
    height: 400,
    controls: [participant, channel, timeScale],
    draw() {
      const values = mapOf(channel.value);
      if (!values) return "To stay small, the page lacks this map. It is in itpc_maps.npy.";
      return mapPanel(undefined, values, sequential("ITPC", [0, ...values]));
    },
  });
}

function meanMaps() {
  const means = regions.flatMap((roi) =>
    Object.entries(SIDES).flatMap(([side, name]) => {
      const rows = best.filter((row) => row.hemisphere === side && row.roi === roi);
      const { at, about } = array("itpc_mean_maps");
      if (rows.length === 0) return [];
      return {
        title: `${name} ${regionName(roi, rows)}, n = ${rows.length}`,
        values: Array.from(at(about.group.indexOf(`${side} ${roi}`))),
      };
    }),
  );
  const scale = sequential("ITPC", [0, ...means.flatMap(({ values }) => values)]);
  return means.map(({ title, values }) => mapPanel(title, values, scale));
}

export function showMeanMaps() {
  figure({
    id: "maps",
    title: "Coherence over time, by region and hemisphere",
    caption: `The mean over each participant's best channel. ${WINDOW} Compare figure 2A.`,
    height: 240,
    columns: 2,
    controls: [timeScale],
    draw: meanMaps,
  });
}
