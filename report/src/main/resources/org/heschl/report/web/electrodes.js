// Channels at their places: on a brain or a head, else in axes; on the plane of a picture if that is
// all there is; and without places, on the scalp by their names, or in a grid.
import { backdropFor, hasTemplatePlace } from "heschl/brains";
import { table, value } from "heschl/data";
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
 * Whether a channel has a place in a template brain, where participants can be compared.
 * @param {Electrode} site
 */
export const inTemplateSpace = (site) =>
  hasTemplatePlace(located(site) ?? {}) || value("template_spaces").includes(located(site)?.space);

/**
 * In a picture, BIDS gives the row first and then the column.
 * @param {Row} row
 */
const inPicture = (row) => ({ x: row.y_mm, y: row.x_mm, z: row.z_mm });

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
  const known = (unit && byUnit.get(unit)) || [];
  const backdrop =
    unit === "mm" ? backdropFor(known.map((site) => located(site) ?? {})) : undefined;
  const placeOf = backdrop?.placeOf ?? inPicture;
  /** @type {(Electrode & DrawnSite)[]} */
  const placed = unit
    ? known
        .map((site) => ({ ...site, ...placeOf(located(site) ?? {}) }))
        .filter((site) => Number.isFinite(site.x))
    : arranged(named, isOnScalp);
  const byKey = new Map(placed.map((site) => [keyOf(site), site]));
  const joined = arrows.flatMap((arrow) => {
    const [from, to] = [byKey.get(keyOf(arrow.from)), byKey.get(keyOf(arrow.to))];
    return from && to ? { ...arrow, from, to } : [];
  });
  const content = { ...rest, sites: placed, arrows: joined };
  if (backdrop)
    return scene({
      ...content,
      surfaces: backdrop.surfaces,
      note: noteOn(placed, sites.length, backdrop.name),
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
      title: `Standard places, from the channels' names${placed.every((site) => onScalp(site.channel ?? "")) ? "" : "; other channels below"}`,
      equal: true,
      x: axis,
      y: { ...axis, min: Math.min(axis.min, ...placed.map((site) => site.y - 0.1)) },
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
 * A midline or two-letter name tells the scalp from depth shafts named T or P.
 * @param {Electrode[]} sites
 */
function areOnScalp(sites) {
  const names = sites.map((site) => site.channel ?? "").filter(onScalp);
  return (
    names.length > sites.length / 2 &&
    names.some((name) => /[a-z]{2}/i.test(name.replace(/^eeg |-.*/gi, "")))
  );
}

/**
 * Without positions: scalp electrodes go by their names, and all else in a grid.
 * @param {(Electrode & SiteStyle & {size: number})[]} sites
 * @param {boolean} isOnScalp
 */
function arranged(sites, isOnScalp) {
  const isNamed = sites.length <= MOST_NAMED;
  const columns = Math.ceil(Math.sqrt(sites.length * (isNamed ? 0.5 : 1.5)));
  const others = [...new Set(column(sites, "channel"))].filter((name) => !onScalp(name));
  /** @param {string} name */
  const byName = (name) =>
    onScalp(name) ?? {
      x: -1.25 + 0.5 * (others.indexOf(name) % 6),
      y: -1.6 - 0.25 * Math.floor(others.indexOf(name) / 6),
    };
  return sites.map((site, i) => ({
    ...site,
    x: i % columns,
    y: Math.floor(i / columns),
    z: 0,
    ...(isOnScalp && byName(site.channel ?? "")),
    size: sites.length <= 40 ? 1.4 * site.size : site.size,
    text: isNamed ? site.channel : undefined,
  }));
}

/** @param {Electrode[]} placed @param {number} total @param {string} [backdrop] */ function noteOn(
  placed,
  total,
  backdrop,
) {
  const spaces = distinct(
    placed.flatMap((site) => located(site) ?? []),
    "space",
  ).filter((space) => space !== "n/a");
  const isPooled =
    distinct(placed, "participant").length > 1 && spaces.length > 0 && !inTemplateSpace(placed[0]);
  const isMoved = backdrop?.endsWith("MNI305");
  return [
    backdrop && `On ${backdrop}`,
    !isMoved &&
      spaces.length &&
      `Space: ${spaces.join(", ")}${isPooled ? ", each participant's own" : ""}`,
    !backdrop && !inTemplateSpace(placed[0] ?? {}) && "No transform leads to a template",
    placed.length < total &&
      `${total - placed.length} of ${total} channels have no ${isMoved ? "place on it" : "position"}`,
  ]
    .filter(Boolean)
    .join(". ");
}
