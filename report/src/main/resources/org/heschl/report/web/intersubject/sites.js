// The response that people share at each site, and the offsets between their clocks.
import {
  COLORS,
  column,
  electrodes,
  figure,
  has,
  plot,
  points,
  rule,
  sequential,
  table,
} from "heschl/toolkit";
import { band, noun, pickable, site, sites } from "heschl/intersubject/study";

const MOST_NAMES = 40;
const RHO = "ρ with the mean of the others";
const all = table("shared_sites");
const inBand = () => all.filter((row) => row.band === band.value);
const isNamed = all.some((row) => row.participant === "group");
const isTested = all.some((row) => row.significant === 0 || row.significant === 1);

/** A named site is drawn at the first electrode that bears its name. */
const electrodeOf = (row) =>
  sites.find((each) =>
    isNamed
      ? each.channel.toUpperCase() === row.channel.toUpperCase()
      : each.participant === row.participant && each.channel === row.channel,
  );

function map(half) {
  figure({
    id: "sites-map",
    title: () =>
      isTested
        ? `Sites that people share: ${inBand().filter((row) => row.significant === 1).length}`
        : "Too few people to test a site",
    caption:
      "Coloured where the response holds without any one person, corrected for all sites and bands. Grey sites did not pass, or have under three people.",
    half,
    height: 420,
    controls: [band],
    draw() {
      const passed = inBand().filter((row) => row.significant === 1);
      return electrodes({
        scale: passed.length > 0 ? sequential(RHO, [0, ...column(passed, "rho")]) : undefined,
        sites: inBand().map((row) => ({
          ...pickable(electrodeOf(row)),
          value: row.significant === 1 ? row.rho : NaN,
          color: row.significant === 1 ? undefined : COLORS.missing,
          size: row.significant === 1 ? 12 : 6,
        })),
      });
    },
  });
}

/** Dots with their intervals, red where `found`. */
function intervals(rows, name, [y, low, high], found, onPick) {
  return [false, true].map((wanted) => {
    const kept = rows.filter((row) => found(row) === wanted);
    return (
      kept.length > 0 &&
      points({
        name: wanted ? "significant" : "not significant",
        color: wanted ? COLORS.red : COLORS.grey,
        size: 8,
        x: kept.map(name),
        y: column(kept, y),
        low: column(kept, low),
        high: column(kept, high),
        labels: kept.map(name),
        onPick: onPick && ((i) => onPick(kept[i])),
      })
    );
  });
}

function ranking(half) {
  const name = (row) => (isNamed ? row.channel : `${row.participant} ${row.channel}`);
  figure({
    id: "sites",
    title: `Agreement at each ${isNamed ? noun : "site"}`,
    caption: `The mean over people, with its 95% interval, for at most the ${MOST_NAMES} highest. The intervals allow for people's values sharing their data, but not for the number of sites.`,
    half,
    height: half ? 420 : 320,
    controls: [band],
    draw() {
      const rows = inBand()
        .sort((a, b) => (b.rho || 0) - (a.rho || 0))
        .slice(0, MOST_NAMES);
      return plot({
        x: { categories: rows.map(name) },
        y: { label: RHO },
        layers: [
          rule({ y: 0, dashed: false }),
          intervals(
            rows,
            name,
            ["rho", "ci_low", "ci_high"],
            (row) => row.significant === 1,
            (row) => site.set(electrodeOf(row)),
          ),
        ],
      });
    },
  });
}

export function showSites() {
  if (all.length === 0) return;
  const isMapped = noun === "electrode";
  if (isMapped) map(true);
  ranking(isMapped);
}

export function showClocks() {
  if (!has("clocks")) return;
  const rows = table("clocks");
  const isOff = ({ participant }) =>
    table("findings").some(
      (row) =>
        row.finding === "clock_offset" &&
        row.participant === participant &&
        row.verdict === "found",
    );
  figure({
    id: "clocks",
    title: "Offsets between the participants' clocks",
    caption:
      "How much later each person's sites respond than the matched sites of the median person, with 95% intervals. A link must exceed these to have a direction.",
    height: 260,
    draw: () =>
      plot({
        x: { categories: column(rows, "participant") },
        y: { label: "Offset (ms)" },
        layers: [
          rule({ y: 0, dashed: false }),
          intervals(
            rows,
            (row) => row.participant,
            ["offset_ms", "ci_low_ms", "ci_high_ms"],
            isOff,
          ),
        ],
      }),
  });
}
