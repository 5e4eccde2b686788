// Correlation between brains: where it is, what it looks like, and how much of it there is.
import {
  COLORS,
  bars,
  boxes,
  column,
  distinct,
  electrodes,
  figure,
  format,
  has,
  line,
  plot,
  points,
  rule,
  sequential,
  table,
} from "heschl/toolkit";
import {
  band,
  bandName,
  bands,
  byStrength,
  curveOf,
  endsOf,
  envelopes,
  evidence,
  hasPlaces,
  nameOf,
  noun,
  passes,
  pickable,
  sampleOf,
  sampled,
  site,
  sites,
  stretch,
  test,
  timeAxis,
} from "heschl/intersubject/study";

const MOST_LINES = 2000;
const MOST_NAMES = 40;

/** Its multiples spread dots evenly, with no random numbers. */
const GOLDEN_FRACTION = 0.618;
const pairs = table("isc");
const conditions = distinct(pairs, "condition");

const pairsIn = (condition) =>
  pairs.filter((row) => row.band === band.value && row.condition === condition);
const pairName = (row) => endsOf(row).map(nameOf).join(" with ");

/** By electrode, the sum of −log10 p over its significant pairs. */
function accumulated(condition) {
  const rows = table("isc_evidence").filter(
    (row) => row.test === test.value && row.band === band.value && row.condition === condition,
  );
  return new Map(rows.map((row) => [endsOf(row)[0], row.sum]));
}

function map(condition) {
  const during = condition === "task" ? "during the task" : "at rest";
  figure({
    id: `map-${condition}`,
    title: () =>
      `Significant pairs ${during}: ${table("isc_summary").find((row) => row.band === band.value)[`n_${condition}${test.value === "published" ? "_published" : ""}`]}`,
    caption:
      condition === "task"
        ? `All participants' electrodes, with a line for each significant pair${table("isc_summary").some((row) => Math.max(row.n_task, row.n_task_published) > MOST_LINES) ? `, up to the ${MOST_LINES} strongest` : ""}. Grey ones are in none. Click one to see its time course.${has("cortex_evidence") ? "" : " With --brain-surface, figure 2A is drawn on the cortex too."}`
        : "The control, on the same scale: at rest the brains share nothing, so this should be empty.",
    half: conditions.length > 1,
    height: 420,
    controls: [band, test],
    draw() {
      const sums = accumulated(condition);
      const all = conditions.flatMap((each) => [...accumulated(each).values()]);
      const lines = pairsIn(condition)
        .filter(passes)
        .sort((a, b) => evidence(b) - evidence(a));
      return electrodes({
        scale: all.length > 0 ? sequential("Sum of −log10 p", [0, 1, ...all]) : undefined,
        sites: sites.map((row) => ({
          ...pickable(row),
          value: sums.get(row) ?? NaN,
          color: sums.has(row) ? undefined : COLORS.missing,
          size: sums.has(row) ? 12 : 6,
        })),
        arrows: lines.slice(0, MOST_LINES).map((row) => {
          const [from, to] = endsOf(row);
          return { from, to, label: pairName(row), head: false, width: 1, color: COLORS.grey };
        }),
      });
    },
  });
}

/** For pairs by name: each pair's correlation above its name. */
function byName() {
  figure({
    id: "names",
    title: `Correlation between brains, by ${noun}`,
    caption: `Each dot is one pair of participants; boxes span the quartiles. Click a dot to see the time courses. At most ${MOST_NAMES} names are shown, the highest mean first.${sampled("isc")} Compare figure 2A.`,
    height: 380,
    controls: [band, test],
    columns: 2,
    draw() {
      const named = (row) => row.channel.toUpperCase();
      const inBand = sampleOf("isc").filter((row) => row.band === band.value);
      const order = table("isc_means")
        .filter((row) => row.band === band.value)
        .slice(0, MOST_NAMES);
      const names = column(order, "channel");
      const spelling = new Map(order.map((row) => [named(row), row.channel]));
      const all = inBand.filter((row) => spelling.has(named(row)));
      const limit = 1.05 * all.reduce((most, row) => Math.max(most, Math.abs(row.rho) || 0), 0);
      return conditions.map((condition) => {
        const rows = all.filter((row) => row.condition === condition);
        const dots = (name, kept, color) =>
          points({
            name,
            color,
            size: 6,
            shift: kept.map((row, i) => 0.08 + 0.3 * ((i * GOLDEN_FRACTION) % 1)),
            x: kept.map((row) => spelling.get(named(row))),
            y: column(kept, "rho"),
            labels: kept.map(pairName),
            onPick: (i) => site.set(endsOf(kept[i])[0]),
          });
        return plot({
          title: conditions.length > 1 ? condition : undefined,
          x: { categories: names },
          y: { label: "Spearman's ρ", min: -limit, max: limit },
          layers: [
            rule({ y: 0, dashed: false }),
            boxes({
              x: names,
              width: 0.3,
              shift: -0.15,
              values: order.map((first) =>
                column(
                  rows.filter((row) => named(row) === named(first)),
                  "rho",
                ),
              ),
            }),
            dots(
              "not significant",
              rows.filter((row) => !passes(row)),
              COLORS.grey,
            ),
            dots("significant", rows.filter(passes), COLORS.red),
          ],
        });
      });
    },
  });
}

function envelopeOf(row) {
  const place = envelopes.about.rows.indexOf(sites.indexOf(row));
  return place < 0 ? undefined : envelopes.at(bands.indexOf(band.value), place);
}

/** The selected electrode's strongest pair whose other envelope is on the page. */
function bestPair() {
  const partnerIn = (row) => endsOf(row).find((end) => end !== site.value);
  const own = pairsIn("task").filter((row) => endsOf(row).includes(site.value));
  const row = own.sort(byStrength).find((each) => envelopeOf(partnerIn(each)));
  return row && { row, partner: partnerIn(row) };
}

export function showTimeCourse() {
  figure({
    id: "envelope",
    title() {
      const best = bestPair();
      const result =
        best &&
        ` and its best match: ρ = ${format(best.row.rho, 2)}, ${passes(best.row) ? "significant" : "not significant"}`;
      return nameOf(site.value) + (result ?? "");
    },
    caption: `The selected ${noun}'s series during the task${pairs.length ? ", with that of its strongest partner in another brain" : ""}.`,
    height: 260,
    controls: [site, band, stretch],
    draw() {
      const own = envelopeOf(site.value);
      if (!own)
        return `To stay small, the page holds only the series of the strongest pairs. This one is in envelopes.npy.`;
      const partner = bestPair()?.partner;
      return plot({
        x: timeAxis(),
        y: { label: `${bandName(band.value)} (z)` },
        layers: [
          line({ name: nameOf(site.value), ...curveOf(own), width: 1.3 }),
          partner &&
            line({
              name: nameOf(partner),
              ...curveOf(envelopeOf(partner)),
              width: 1.3,
              color: COLORS.red,
            }),
        ].filter(Boolean),
      });
    },
  });
}

export function showPlaces() {
  if (pairs.length === 0) return;
  if (hasPlaces) conditions.forEach(map);
  if (!hasPlaces || pairs.every((row) => Number.isNaN(row.distance_mm))) byName();
}

function countPanel(title, categories, published, calibrated) {
  const bar = (name, y, color, shift) =>
    bars({ name, x: categories, y, color, shift, width: 0.36, counted: true });
  return plot({
    title,
    x: { categories },
    y: {
      label: "Significant",
      whole: true,
      min: 0,
      max: 1.15 * Math.max(1, ...published, ...calibrated),
    },
    layers: [
      bar("published", published, COLORS.grey, -0.19),
      bar("calibrated", calibrated, COLORS.blue, 0.19),
    ],
  });
}

export function showCounts() {
  const summary = table("isc_summary");
  const flow = table("flow_summary");
  const [links, published, calibrated] = ["n_pairs", "n_published", "n_significant"].map((name) =>
    table("within_summary").reduce((sum, row) => sum + row[name], 0),
  );
  const cells = summary.flatMap((row) => conditions.map((condition) => ({ row, condition })));
  const panels = () =>
    [
      cells.length > 0 &&
        countPanel(
          `Correlation: ${summary[0].n_pairs} pairs`,
          cells.map(({ row, condition }) =>
            row.band === "n/a" ? condition : `${row.band} ${condition}`,
          ),
          cells.map(({ row, condition }) => row[`n_${condition}_published`]),
          cells.map(({ row, condition }) => row[`n_${condition}`]),
        ),
      flow.length > 0 &&
        countPanel(
          `Flow: ${flow[0].n_pairs} links`,
          column(flow, "condition"),
          column(flow, "n_published"),
          column(flow, "n_significant"),
        ),
      links > 0 &&
        countPanel(
          `Within brains: ${links} links`,
          ["task against rest"],
          [published],
          [calibrated],
        ),
    ].filter(Boolean);
  if (panels().length === 0) return;
  figure({
    id: "counts",
    title: "Published beside calibrated counts",
    caption: `The published tests take samples to be independent and Gaussian.${[...conditions, ...column(flow, "condition")].includes("rest") ? " Whatever passes at rest is a false positive." : ""} Compare figure 2B.`,
    height: 280,
    draw: panels,
  });
}
