// Two conditions' spectra in the chosen channel, with the table of all channels' tests.
import {
  COLORS,
  choice,
  column,
  dataTable,
  distinct,
  figure,
  formatP,
  heading,
  line,
  plot,
  table,
} from "heschl/toolkit";
import {
  FREQUENCY,
  channel,
  channelOf,
  nameOf,
  participant,
  select,
} from "heschl/timescales/channels";

export function showContrasts() {
  const contrast = choice("Contrast", distinct(table("contrasts"), "contrast"));
  const isChosen = (row) => row.contrast === contrast.value && channelOf(row) === channel.value;
  heading("Between conditions");
  figure({
    id: "contrast",
    title: () => `${contrast.value} in ${nameOf(channel.value)}`,
    caption: "Both sides have the same number of trials, so chance raises both spectra alike.",
    controls: [participant, channel, contrast],
    draw() {
      const rows = table("contrast_spectra").filter(isChosen);
      const test = table("contrasts").find(isChosen);
      if (!test || rows.length === 0) return "This channel has too few trials of one side.";
      const x = column(rows, "frequency_hz");
      const named = String(contrast.value).split(":");
      const sides = named.length === 2 ? named : ["First side", "Second side"];
      return plot({
        title: `${test.n_a} trials each; ${formatP(test.p)} over all frequencies, ${formatP(test.q)} over all channels too`,
        x: FREQUENCY,
        y: { label: "ITPC", min: 0 },
        layers: [
          line({ name: sides[0], x, y: column(rows, "itpc_a"), color: COLORS.red }),
          line({ name: sides[1], x, y: column(rows, "itpc_b"), color: COLORS.ink }),
        ],
      });
    },
  });
  dataTable({
    id: "contrasts",
    title: "Contrasts",
    caption: "contrasts.tsv. Bold rows are significant.",
    strong: (row) => row.significant === 1,
    selected: isChosen,
    onPick(row) {
      contrast.set(row.contrast);
      select(row);
    },
  });
}
