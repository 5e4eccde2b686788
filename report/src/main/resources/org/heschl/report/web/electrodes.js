// Channels at their places: on the participant's surface, else on the one that the user named, else
// in axes; on the plane of a picture if that is all there is, and without places in a grid.
import { array, has, table } from "heschl/data";
import { siteLayers } from "heschl/flat";
import { column, distinct, groupBy } from "heschl/numbers";
import { plot } from "heschl/plot";
import { COLORS } from "heschl/scales";
import { scene } from "heschl/scene";

const MOST_NAMED = 130;
const keyOf = ({ participant, channel }) => `${participant ?? "n/a"}\t${channel}`;
let positions;

/** The row of positions.tsv for anything with a participant and a channel, or undefined. */
export function located(site) {
  positions ??= new Map(table("positions").map((row) => [keyOf(row), row]));
  return positions.get(keyOf(site));
}

/** The surfaces that Anatomy.java stored for these participants. */
function surfacesFor(participants) {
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
 * What a figure's `draw` returns to show channels: {sites, arrows, scale, key, view}, as for
 * `scene`, but with {participant, channel} in place of x, y and z, in sites and arrows' ends alike.
 */
export function electrodes({ sites, arrows = [], ...rest }) {
  if (sites.length === 0) return "There is no channel to draw.";
  const participants = distinct(sites, "participant");
  const named = sites.map((site) => ({
    label: participants.length > 1 ? `${site.participant} ${site.channel}` : site.channel,
    size: 11,
    ...site,
  }));
  const byUnit = groupBy(named.filter(located), (site) => located(site).unit);
  const unit = ["mm", "pixels"].find((each) => byUnit.has(each));
  const placed = unit
    ? byUnit.get(unit).map((site) => ({
        ...site,
        x: located(site).x_mm,
        y: located(site).y_mm,
        z: located(site).z_mm,
      }))
    : inGrid(named);
  const byKey = new Map(placed.map((site) => [keyOf(site), site]));
  const joined = arrows
    .map((arrow) => ({
      ...arrow,
      from: byKey.get(keyOf(arrow.from)),
      to: byKey.get(keyOf(arrow.to)),
    }))
    .filter(({ from, to }) => from && to);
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
    siteLayers({ ...content, sites: colored }, "x", "y"),
    { entries: rest.key ?? [] },
  ];
  if (unit)
    return plot({
      title: noteOn(placed, sites.length),
      equal: true,
      x: { label: "x (pixels)" },
      y: { label: "y (pixels)", reverse: true },
      layers,
    });
  const [columns, rows] = ["x", "y"].map((name) => Math.max(...column(placed, name)) + 1);
  return plot({
    title: "No positions are known: channels in their order",
    x: { hidden: true, min: -0.3, max: columns },
    y: { hidden: true, reverse: true, min: -0.5, max: rows - 0.5 },
    layers,
  });
}

function inGrid(sites) {
  const isNamed = sites.length <= MOST_NAMED;
  const columns = Math.ceil(Math.sqrt(sites.length * (isNamed ? 0.5 : 1.5)));
  return sites.map((site, i) => ({
    ...site,
    x: i % columns,
    y: Math.floor(i / columns),
    text: isNamed ? site.channel : undefined,
  }));
}

function noteOn(placed, total) {
  const spaces = distinct(placed.map(located), "space").filter((space) => space !== "n/a");
  return [
    spaces.length && `Space: ${spaces.join(", ")}`,
    placed.length < total && `${total - placed.length} of ${total} channels have no position`,
  ]
    .filter(Boolean)
    .join(". ");
}
