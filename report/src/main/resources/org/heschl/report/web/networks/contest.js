// Networks against single electrodes, on held-out trials.
import { COLORS, column, figure, has, plot, points, rule, table } from "heschl/toolkit";
import { choose, findingOf, participants, windows } from "heschl/networks/study";

const claimOf = (row) => findingOf(row, "network_beats_electrode");
const nameOf = (row) =>
  participants.length > 1 ? `${row.participant} ${row.contrast}` : row.contrast;
const chooseNetwork = (row) =>
  choose(
    windows.find(
      (each) =>
        each.participant === row.participant &&
        each.contrast === row.contrast &&
        each.time_s === row.network_time_s,
    ),
  );

/** Draws each contrast as a dot, which is coloured where the network won. */
function dots(place) {
  return [true, false].map((won) => {
    const rows = table("contrasts").filter((row) => (claimOf(row).verdict === "found") === won);
    return (
      rows.length > 0 &&
      points({
        ...place(rows),
        name: won ? "network beats electrode" : "not shown",
        labels: rows.map(
          (row) => `${nameOf(row)}: ${row.network_channels} against ${row.single_channel}`,
        ),
        color: won ? COLORS.red : COLORS.ink,
        hollow: !won,
        size: 9,
        onPick: (i) => chooseNetwork(rows[i]),
      })
    );
  });
}

const drawContest = () =>
  plot({
    x: { label: "Best single electrode (d′)" },
    y: { label: "Informative electrodes together (d′)" },
    layers: [
      rule({ diagonal: true }),
      dots((rows) => ({ x: column(rows, "single_d_prime"), y: column(rows, "network_d_prime") })),
    ],
  });

const drawGains = () =>
  plot({
    x: { label: "Informative electrodes", whole: true, min: 0 },
    y: { label: "Gain over the best one (d′)" },
    layers: [
      rule({ y: 0 }),
      dots((rows) => ({
        x: column(rows, "network_size"),
        y: column(rows.map(claimOf), "effect"),
        low: column(rows.map(claimOf), "ci_low"),
        high: column(rows.map(claimOf), "ci_high"),
      })),
    ],
  });

export function contestFigures() {
  if (!has("contrasts")) return;
  figure({
    id: "contest",
    title: "Network against single electrode",
    caption:
      "A dot for each contrast of each participant, judged on trials that neither was chosen on. " +
      "d′ is the distance between the sides in standard deviations. Click a dot for its window.",
    half: true,
    draw: drawContest,
  });
  figure({
    id: "gains",
    title: "What further electrodes add",
    caption:
      "With 95 % intervals, uncorrected. A gain is not coloured if the electrodes share one " +
      "signal, or carry nothing without the best one.",
    half: true,
    draw: drawGains,
  });
}
