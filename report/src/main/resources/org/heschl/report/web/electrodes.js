// Channels at their places: on the participant's surface, else on the one that the user named, else
// in axes; on the plane of a picture if that is all there is, and without places in a grid.
import { array, has, table, value } from "heschl/data";
import { siteLayers } from "heschl/flat";
import { column, distinct, extent, groupBy } from "heschl/numbers";
import { plot } from "heschl/plot";
import { COLORS } from "heschl/scales";
import { HEAD_OUTLINE, onScalp } from "heschl/scalp";
import { scene } from "heschl/scene";

const MOST_NAMED = 130;
const MOST_FULL_SIZED = 250;
/** @param {Electrode} electrode */
const keyOf = ({ participant, channel }) => `${participant ?? "n/a"}\t${channel}`;
/** @type {Map<string, Row> | undefined} */
let positions;

/**
 * The row of positions.tsv for anything with a participant and a channel, or undefined.
 * @param {Electrode} site
 */
export function located(site) {
  positions ??= new Map(table("positions").map((row) => [keyOf(row), row]));
  return positions.get(keyOf(site));
}

/**
 * Whether a channel's position is in a template brain, where participants can be compared.
 * @param {Electrode} site
 */
export const inTemplateSpace = (site) => value("template_spaces").includes(located(site)?.space);

/**
 * In a picture, BIDS gives the row first and then the column.
 * @param {Electrode} site
 */
function placeOf(site) {
  const { x_mm: x, y_mm: y, z_mm: z, unit } = located(site) ?? {};
  return unit === "pixels" ? { x: y, y: x, z } : { x, y, z };
}

/**
 * The surfaces that Anatomy.java stored for these participants.
 * @param {string[]} participants
 * @returns {Surface[]}
 */
function surfacesFor(participants) {
  /** @param {string} prefix */
  const stored = (prefix) =>
    ["L", "R"]
      .filter((hemisphere) => has(`${prefix}hemi-${hemisphere}_brain_vertices`))
      .map((hemisphere) => ({
        hemisphere,
        vertices: array(`${prefix}hemi-${hemisphere}_brain_vertices`).values,
        faces: array(`${prefix}hemi-${hemisphere}_brain_faces`).values,
      }));
  const own = participants.length === 1 ? stored(`${participants[0]}_`) : [];
  return own.length ? own : stored("");
}

/**
 * What a figure's `draw` returns to show channels: as `scene`, but with {participant, channel} in
 * place of x, y and z, in sites and arrows' ends alike.
 * @param {ElectrodesOptions} options
 * @returns {Panel | Scene | string}
 */
export function electrodes({ sites, arrows = [], ...rest }) {
  if (sites.length === 0) return "There is no channel to draw.";
  const participants = distinct(sites, "participant");
  const shrinking = Math.max(0.45, Math.min(1, Math.sqrt(MOST_FULL_SIZED / sites.length)));
  const named = sites.map((site) => ({
    label: participants.length > 1 ? `${site.participant} ${site.channel}` : site.channel,
    ...site,
    size: (site.size ?? 11) * shrinking,
  }));
  const byUnit = groupBy(named, (site) => located(site)?.unit);
  const unit = ["mm", "pixels"].find((each) => byUnit.has(each));
  const isOnScalp = !unit && areOnScalp(sites);
  /** @type {(Electrode & DrawnSite)[]} */
  const placed = unit
    ? (byUnit.get(unit) ?? []).map((site) => ({ ...site, ...placeOf(site) }))
    : arranged(named, isOnScalp);
  const byKey = new Map(placed.map((site) => [keyOf(site), site]));
  const joined = arrows.flatMap((arrow) => {
    const [from, to] = [byKey.get(keyOf(arrow.from)), byKey.get(keyOf(arrow.to))];
    return from && to ? { ...arrow, from, to } : [];
  });
  const content = { ...rest, sites: placed, arrows: joined };
  if (unit === "mm")
    return scene({
      ...content,
      surfaces: surfacesFor(participants),
      note: noteOn(placed, sites.length),
    });

  const colored = placed.map((site) => ({
    ...site,
    color: site.color ?? rest.scale?.color(site.value) ?? COLORS.blue,
  }));
  const layers = [
    siteLayers({ ...content, sites: colored, above: isOnScalp }, "x", "y"),
    { entries: rest.key ?? [] },
  ];
  if (unit)
    return plot({
      title: noteOn(placed, sites.length),
      equal: true,
      x: { label: "Column (pixels)" },
      y: { label: "Row (pixels)", reverse: true },
      layers,
    });
  if (isOnScalp) {
    /** @param {Axes} axes */
    const outline = (axes) =>
      HEAD_OUTLINE.map((path) => ({
        type: "polyline",
        shape: { points: path.map(([x, y]) => [axes.x.pixel(x), axes.y.pixel(y)]) },
        style: { stroke: COLORS.missing, fill: "none", lineWidth: 1.5 },
      }));
    const axis = { hidden: true, min: -1.45, max: 1.45 };
    return plot({
      title: "Places sketched from the channels' names",
      equal: true,
      x: axis,
      y: axis,
      layers: [{ under: outline }, layers],
    });
  }
  const [columns, rows] = ["x", "y"].map((name) => extent(column(placed, name))[1] + 1);
  return plot({
    title: "No positions are known: channels in their order",
    x: { hidden: true, min: -0.3, max: columns },
    y: { hidden: true, reverse: true, min: -0.5, max: rows - 0.5 },
    layers,
  });
}

/**
 * A midline or two-letter name tells one person's scalp from depth shafts named T or P.
 * @param {Electrode[]} sites
 */
const areOnScalp = (sites) =>
  sites.every((site) => onScalp(site.channel ?? "")) &&
  distinct(sites, "participant").length === 1 &&
  sites.some((site) => /[a-z]{2}/i.test(site.channel ?? ""));

/**
 * Without positions: scalp electrodes go by their names, and all else in a grid.
 * @param {(Electrode & SiteStyle & {size: number})[]} sites
 * @param {boolean} isOnScalp
 */
function arranged(sites, isOnScalp) {
  const isNamed = sites.length <= MOST_NAMED;
  const columns = Math.ceil(Math.sqrt(sites.length * (isNamed ? 0.5 : 1.5)));
  return sites.map((site, i) => ({
    ...site,
    x: i % columns,
    y: Math.floor(i / columns),
    z: 0,
    ...(isOnScalp && onScalp(site.channel ?? "")),
    size: sites.length <= 40 ? 1.4 * site.size : site.size,
    text: isNamed ? site.channel : undefined,
  }));
}

/** @param {Electrode[]} placed @param {number} total */
function noteOn(placed, total) {
  const spaces = distinct(
    placed.flatMap((site) => located(site) ?? []),
    "space",
  ).filter((space) => space !== "n/a");
  const isPooled =
    distinct(placed, "participant").length > 1 && spaces.length > 0 && !inTemplateSpace(placed[0]);
  return [
    spaces.length && `Space: ${spaces.join(", ")}${isPooled ? ", each participant's own" : ""}`,
    placed.length < total && `${total - placed.length} of ${total} channels have no position`,
  ]
    .filter(Boolean)
    .join(". ");
}
