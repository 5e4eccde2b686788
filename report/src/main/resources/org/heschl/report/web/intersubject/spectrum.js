// The power spectrum, and where the bands lie in it.
import {
  COLORS,
  column,
  figure,
  groupBy,
  has,
  line,
  plot,
  shade,
  table,
  value,
} from "heschl/toolkit";
import { courseColor } from "heschl/intersubject/coupling";

export function showSpectrum(half) {
  if (!has("spectrum")) return;
  const people = [...groupBy(table("spectrum"), "participant")];
  figure({
    id: "spectrum",
    title: "The bands in the power spectrum",
    caption:
      "A line for each participant: the median over channels in the first run of the task, after the preparation. A band should hold no peak of mains. Compare the top of figure 4B.",
    half,
    height: half ? 420 : 300,
    draw: () =>
      plot({
        x: { label: "Frequency (Hz)", log: true },
        y: { label: "Power (µV²/Hz)", log: true },
        layers: [
          value("band_edges").map(({ name, from, to }) =>
            shade({ name, from, to, color: courseColor(name) }),
          ),
          people.map(([participant, rows]) => {
            const positive = rows.filter((row) => row.power > 0);
            return line({
              label: String(participant),
              color: COLORS.ink,
              width: 1,
              x: column(positive, "frequency_hz"),
              y: column(positive, "power"),
            });
          }),
        ],
      }),
  });
}
