// The maps: on the cortex or at the electrodes, side by side for a study, and along their gradient.
import { outlineOf } from "heschl/mesh";
import {
  COLORS,
  choice,
  column,
  electrodes,
  extent,
  figure,
  format,
  heat,
  line,
  plot,
  points,
  range,
  rule,
  scene,
  segments,
  table,
  value,
} from "heschl/toolkit";
import {
  MEASURES,
  SIDE_NAMES,
  clipping,
  hasSources,
  measure,
  meshOf,
  nameOf,
  own,
  participant,
  participants,
  passing,
  scaleOf,
  select,
  site,
  sitesByParticipant,
  test,
  testColumn,
} from "heschl/tonotopy/sites";

const WHOLE = "Whole brain";
const SIDES = { "Right region": "R", "Left region": "L" };
const ABOVE = { L: [205, 48], R: [-25, 48] };
const CELL_MM = 2;
const MAPS_A_PAGE = 12;

const sidesOf = (who) => Object.keys(SIDES).filter((name) => meshOf("region", who, SIDES[name]));

const view = choice("Show", () => [
  ...sidesOf(participant.value),
  ...(meshOf("brain", participant.value, "L") ? [WHOLE] : []),
]);

function valuesOn(mesh) {
  const [{ name }, passes] = [MEASURES[measure.value], testColumn()];
  return mesh.sites.map((row) => (row?.[passes] === 1 ? row[name] : NaN));
}

function cortex() {
  const who = participant.value;
  const side = SIDES[view.value];
  const meshes = side
    ? [meshOf("region", who, side)]
    : ["L", "R"].map((s) => meshOf("brain", who, s));
  const shown = passing(own()).filter((row) => !side || row.hemisphere === side);
  return scene({
    surfaces: meshes.map((mesh) => ({
      ...mesh,
      values: valuesOn(mesh),
      selected: mesh.sites.includes(site.value) ? mesh.sites.indexOf(site.value) : undefined,
      onPick: (vertex) => select(mesh.sites[vertex]),
    })),
    scale: shown.length ? scaleOf(shown) : undefined,
    view: ABOVE[side] ?? [10, 20],
    note: shown.length ? "" : `No source here is ${testColumn()}.`,
  });
}

function channels() {
  const shown = new Set(passing(own()));
  const { name } = MEASURES[measure.value];
  return electrodes({
    scale: shown.size ? scaleOf([...shown]) : undefined,
    sites: own().map((row) => ({
      participant: row.participant,
      channel: row.site,
      value: shown.has(row) ? row[name] : NaN,
      color: shown.has(row) ? undefined : COLORS.grey,
      size: shown.has(row) ? 13 : 6,
      selected: row === site.value,
      onPick: () => select(row),
    })),
  });
}

/** What a caption must say of a participant whose strongest response may be chance. */
function doubt() {
  const name = value("verdict") === "tuned" ? "tuned_sites" : "responsive_sites";
  const row = table("findings").find(
    (each) => each.finding === name && each.participant === participant.value,
  );
  return row?.verdict === "not_found" && passing(own()).length > 0
    ? " Allowing for the whole study, this participant's sites may be noise."
    : "";
}

export function showMap() {
  // The map opens on the side of the strongest source.
  view.set(`${SIDE_NAMES[site.value?.hemisphere]} region`);
  figure({
    id: "map",
    title() {
      const side = SIDE_NAMES[SIDES[view.value]]?.toLowerCase();
      return side
        ? `${measure.value}, ${side} auditory cortex`
        : `${measure.value} of the ${testColumn()} sites`;
    },
    caption: () =>
      hasSources(participant.value)
        ? `Sources that are ${testColumn()} are coloured, and Heschl's gyrus is outlined. The region is cut out, since on the whole brain most of it lies hidden in the lateral fissure. Click one for its receptive field.${clipping(passing(own()))}${doubt()} Compare figure 3.`
        : `Click a channel for its receptive field. Small grey ones are not ${testColumn()}.${clipping(passing(own()))}${doubt()}`,
    half: true,
    height: 420,
    controls: [participant, view, measure, test],
    draw: () => (hasSources(participant.value) ? cortex() : channels()),
  });
}

/** The mesh as seen from above: each cell takes the value of the highest site over it. */
function fromAbove(mesh) {
  const values = valuesOn(mesh);
  const sites = range(values.length).filter((v) => mesh.sites[v]);
  const at = (v, axis) => mesh.vertices[3 * v + axis];
  const [x, y] = [0, 1].map((axis) => {
    const [low, high] = extent(sites.map((v) => at(v, axis)));
    return range(Math.ceil((high - low) / CELL_MM) + 1).map((i) => low + i * CELL_MM);
  });
  const cells = new Array(x.length * y.length).fill(undefined);
  // A source covers the cells about it, so that a coarse mesh leaves no holes.
  const reach = Math.max(CELL_MM, 1.2 * Math.sqrt((cells.length * CELL_MM ** 2) / sites.length));
  const score = (v, i, j) => Math.hypot(at(v, 0) - x[i], at(v, 1) - y[j]) - at(v, 2) / 4;
  const near = (centres, place) =>
    range(centres.length).filter((i) => Math.abs(centres[i] - place) <= reach);
  for (const v of sites)
    for (const j of near(y, at(v, 1)))
      for (const i of near(x, at(v, 0))) {
        const held = cells[j * x.length + i];
        if (held === undefined || score(v, i, j) < score(held, i, j)) cells[j * x.length + i] = v;
      }
  return { x, y, cells, values: cells.map((v) => values[v] ?? NaN) };
}

function flatMap(who, side, scale) {
  const mesh = meshOf("region", who, side);
  if (!mesh) return [];
  const { x, y, cells, values } = fromAbove(mesh);
  const border = outlineOf(mesh);
  const ends = (end, axis) => border.map((segment) => segment[end][axis]);
  return plot({
    title: `${nameOf(who)} ${SIDE_NAMES[side].toLowerCase()}`.trim(),
    equal: true,
    x: { label: "x (mm)" },
    y: { label: "y, back to front (mm)" },
    layers: [
      heat({
        x,
        y,
        values,
        scale,
        onPick: (i, j) => select(mesh.sites[cells[j * x.length + i]]),
      }),
      border.length > 0 &&
        segments({
          x: ends(0, 0),
          y: ends(0, 1),
          x2: ends(1, 0),
          y2: ends(1, 1),
          color: COLORS.ink,
        }),
    ],
  });
}

export function showAllMaps() {
  const mapped = participants.filter(hasSources);
  const sides = choice("Side", mapped.length > 2 ? ["R", "L"] : ["Both"]);
  const pages = choice(
    "Participants",
    range(Math.ceil(mapped.length / MAPS_A_PAGE))
      .map((page) => mapped.slice(page * MAPS_A_PAGE, (page + 1) * MAPS_A_PAGE))
      .map((some) => ({ value: some, label: `${some[0]} to ${some.at(-1)}` })),
  );
  figure({
    id: "all-maps",
    title: "Every map from above",
    caption: `Heschl's gyrus is outlined, and grey has no source that passes the test. The maps share one scale.${participants.length < table("overview").length ? ` The page has room for ${participants.length} of the ${table("overview").length} participants.` : ""} Compare figure 3.`,
    height: 320,
    columns: 4,
    controls: [pages, sides, measure, test],
    draw() {
      const chosen = sides.value === "Both" ? ["L", "R"] : [sides.value];
      const rows = mapped.flatMap((who) => passing(sitesByParticipant.get(who)));
      if (rows.length === 0) return `No source is ${testColumn()}.`;
      const scale = scaleOf(rows);
      return pages.value.flatMap((who) => chosen.flatMap((side) => flatMap(who, side, scale)));
    },
  });
}

/** One of 250, 500, 1000 Hz and so on, where the axis has a tick. */
const octave = (hz, round) => 125 * 2 ** round(Math.log2(hz / 125));

function profilePanel(side) {
  const ofBoth = (name) => table(name).filter((row) => row.participant === participant.value);
  const here = (name) => ofBoth(name).filter((row) => row.hemisphere === side);
  const [lowest, highest] = extent(column(ofBoth("profiles"), "frequency_hz"));
  const [profile, turns, [summary]] = ["profiles", "reversals", "hemispheres"].map(here);
  if (profile.length === 0) return [];
  const angle = summary.gradient_angle_deg;
  const hasGyrus = Number.isFinite(angle);
  return plot({
    title: SIDE_NAMES[side] + (hasGyrus ? `: ${format(angle, 2)}° to Heschl's gyrus` : ""),
    x: { label: "Along the gradient, back to front (mm)" },
    y: {
      label: "Best frequency (Hz)",
      log: true,
      min: octave(lowest / 1.05, Math.floor),
      max: octave(highest * 1.15, Math.ceil),
    },
    layers: [
      rule({ x: 0, name: hasGyrus ? "Centre of Heschl's gyrus" : "Centre of the region" }),
      line({
        label: `${SIDE_NAMES[side]} median`,
        x: column(profile, "position_mm"),
        y: column(profile, "frequency_hz"),
        color: COLORS[side],
        dots: true,
      }),
      turns.length > 0 &&
        points({
          name: "Reversal",
          x: column(turns, "position_mm"),
          y: column(turns, "frequency_hz"),
          text: column(turns, "kind"),
          above: true,
          size: 12,
          color: COLORS.ink,
        }),
    ],
  });
}

export function showGradient() {
  figure({
    id: "gradient",
    title: "The gradient and its reversals",
    caption: () =>
      `The median best frequency of the ${value("verdict") === "tuned" ? "tuned" : "responsive"} sources, in 2 mm bins along the map's main direction; 90° is across the gyrus.${doubt()}`,
    height: 300,
    controls: [participant],
    draw() {
      const panels = ["L", "R"].flatMap(profilePanel);
      return panels.length ? panels : "Too few sources with different tuning adjoin to make a map.";
    },
  });
}
