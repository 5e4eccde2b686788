// How the fields were made: the tones, a sample of signal, and the power behind the choice of band.
import {
  COLORS,
  array,
  choice,
  column,
  dataTable,
  diverging,
  figure,
  heat,
  line,
  plot,
  points,
  range,
  rule,
  segments,
  shade,
  table,
  value,
} from "heschl/toolkit";
import { FREQUENCY, overviewOf, participant, participants } from "heschl/tonotopy/sites";

const TIME = { label: "Time from the first tone (s)", min: 0, max: 10 };
const TONE_S = 0.05;

const events = (kind) =>
  table("sample").filter((row) => row.participant === participant.value && row.kind === kind);
const signal = () => array(`sample_${participants.indexOf(participant.value)}`);

function tonesPanel() {
  const [onsets, hz] = ["time_s", "frequency_hz"].map((name) => column(events("tone"), name));
  return plot({
    x: TIME,
    y: FREQUENCY,
    layers: [
      segments({
        x: onsets,
        y: hz,
        x2: onsets.map((s) => s + TONE_S),
        y2: hz,
        color: COLORS.ink,
        width: 5,
      }),
    ],
  });
}

function signalPanel() {
  const { values, about } = signal();
  const found = events("activation");
  return plot({
    x: TIME,
    y: { label: "Against the latest silence (z)" },
    layers: [
      rule({ y: value("threshold"), name: "Threshold" }),
      line({
        label: "Rectified signal",
        x: range(values.length).map((i) => about.start_s + i / about.rate_hz),
        y: values,
        width: 1,
      }),
      found.length > 0 &&
        points({
          name: "Activation",
          x: column(found, "time_s"),
          y: column(found, "z"),
          size: 5,
          color: COLORS.ink,
        }),
    ],
  });
}

export function showSample() {
  figure({
    id: "tones",
    title: "The tones",
    caption: "The first ten seconds, with each tone drawn 50 ms long. Compare figures 5 and 6A.",
    height: 220,
    controls: [participant],
    draw: tonesPanel,
  });
  figure({
    id: "sample",
    title: () => `Activations of ${signal().about.site}`,
    caption:
      "The best tuned site, or else the strongest, in the same ten seconds. Each activation adds its z to the field, at the frequency and lag of every tone in the half second before it. They count from 0.5 s on. Compare figure 6B.",
    height: 240,
    draw: signalPanel,
  });
}

function powerPanels(index) {
  const { at, about } = array("time_frequency");
  const [lags, hz, values] = [about.lag_ms, about.frequency_hz, at(index)];
  const who = about.participant[index];
  const own = table("bands").find((row) => row.participant === who);
  const used = overviewOf(who) ?? table("overview")[0];
  const read = lags.indexOf(100);
  return [
    plot({
      x: { label: "Time after the tone (ms)" },
      y: { label: "Frequency (Hz)" },
      layers: [
        heat({ x: lags, y: hz, values, scale: diverging("Power (z)", values) }),
        rule({ x: 100 }),
      ],
    }),
    plot({
      title: "At 100 ms",
      x: { label: "Frequency (Hz)", min: hz[0], max: hz.at(-1) },
      y: { label: "Power (z)" },
      layers: [
        shade({ name: "The band used", from: used.band_low_hz, to: used.band_high_hz }),
        Number.isFinite(own?.low_hz) &&
          shade({ name: "Own band", from: own.low_hz, to: own.high_hz, color: COLORS.green }),
        rule({ y: 1, name: "z = 1" }),
        line({ label: "Power", x: hz, y: hz.map((_, f) => values[f * lags.length + read]) }),
      ],
    }),
  ];
}

export function showPower() {
  const names = array("time_frequency").about.participant;
  const whose = choice(
    "Of",
    names.map((label, index) => ({ value: index, label })),
  );
  whose.set(names.length - 1);
  figure({
    id: "power",
    title: "Power after the tones",
    caption:
      "Morlet power round every tenth tone, as z against the 250 ms before it, averaged over sites. It is not tested. Compare figure S5.",
    height: 300,
    controls: [whose],
    draw: () => powerPanels(whose.value),
  });
  dataTable({
    id: "bands",
    title: "Each participant's band",
    caption: "bands.tsv. Compare table S1.",
    section: "figures",
  });
}
