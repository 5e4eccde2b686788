// What channels are drawn on. Places.java stores the brains; a head is sketched here.
import { array, has } from "heschl/data";
import { distinct, mean, range } from "heschl/numbers";

/** Rows of positions.tsv. Only these spaces are set by a head, or by a helmet round it. */
const OF_A_HEAD = /^(head|device|captrak|ctf|elekta|neuromag|4dbti|kit|eeglab|chieti)/i;

/** Sensors further than this from their centre are a helmet's, and clear of the scalp. */
const HELMET_MM = 103;

/**
 * The hemispheres that are stored under a prefix.
 * @param {string} prefix
 * @returns {Surface[]}
 */
const stored = (prefix) =>
  ["L", "R"]
    .filter((hemisphere) => has(`${prefix}hemi-${hemisphere}_brain_vertices`))
    .map((hemisphere) => ({
      hemisphere,
      vertices: array(`${prefix}hemi-${hemisphere}_brain_vertices`).values,
      faces: array(`${prefix}hemi-${hemisphere}_brain_faces`).values,
      zones: array(`${prefix}hemi-${hemisphere}_brain_zones`)?.values,
    }));

/** @param {string} prefix @returns {Row} */
const aboutStored = (prefix) =>
  (array(`${prefix}hemi-L_brain_vertices`) ?? array(`${prefix}hemi-R_brain_vertices`))?.about ?? {};

/** @param {Row} row */
export const hasTemplatePlace = (row) => Number.isFinite(row.mni305_x_mm);

/**
 * The backdrop for some rows of positions.tsv: one person's own brain, else the shared one, else a
 * head. Nobody's own coordinates go on a template: `placeOf` gives NaN for a row without a transform.
 * @param {Row[]} rows
 * @returns {{surfaces: Surface[], placeOf(row: Row): Place, name?: string}}
 */
export function backdropFor(rows) {
  /** @param {Row} row */
  const asGiven = (row) => ({ x: row.x_mm, y: row.y_mm, z: row.z_mm });
  const people = distinct(rows, "participant");
  const own = people.length === 1 ? `${people[0] === "n/a" ? "own" : people[0]}_` : undefined;
  const shared = aboutStored("");
  const isTemplate = shared.frame === "template";
  if (
    stored("").length > 0 &&
    !isTemplate &&
    (shared.frame || own === undefined || stored(own).length === 0)
  )
    return { surfaces: stored(""), placeOf: asGiven, name: shared.name };
  if (own !== undefined && stored(own).length > 0)
    return { surfaces: stored(own), placeOf: asGiven, name: aboutStored(own).name };
  if (isTemplate && rows.some(hasTemplatePlace))
    return {
      surfaces: stored(""),
      placeOf: (row) => ({ x: row.mni305_x_mm, y: row.mni305_y_mm, z: row.mni305_z_mm }),
      name: `${shared.name}, in MNI305`,
    };
  const head = rows.every((row) => OF_A_HEAD.test(row.space)) ? headWithin(rows.map(asGiven)) : [];
  return {
    surfaces: head,
    placeOf: asGiven,
    name: head.length > 0 ? "a sketch of a head" : undefined,
  };
}

/**
 * A ball with a nose and ears, just inside sensors that lie round a head; none if they do not.
 * @param {Place[]} places
 * @returns {Surface[]}
 */
export function headWithin(places) {
  const points = places.map(({ x, y, z }) => [x, y, z]);
  let centre = range(3).map((k) => mean(points.map((point) => point[k])));
  /** @param {Point} point */
  const distance = (point) => Math.hypot(...point.map((value, k) => value - centre[k]));
  // Each round moves the centre to where the points' own radii say that it is.
  for (let round = 0; round < 200; round++) {
    const usual = mean(points.map(distance));
    centre = range(3).map((k) =>
      mean(points.map((point) => point[k] - (usual * (point[k] - centre[k])) / distance(point))),
    );
  }
  const [radii, usual] = [points.map(distance), mean(points.map(distance))];
  if (!(points.length >= 4 && usual > 60 && usual < 140 && Math.min(...radii) > 0.7 * usual))
    return [];
  const radius = Math.min(0.98 * Math.min(...radii), usual > HELMET_MM ? 0.78 * usual : usual);
  const [rings, spokes] = [48, 96];
  const vertices = range((rings + 1) * spokes).flatMap((v) => {
    const [down, round] = [(Math.PI * Math.floor(v / spokes)) / rings, (2 * Math.PI * v) / spokes];
    const unit = [
      Math.sin(down) * Math.cos(round),
      Math.sin(down) * Math.sin(round),
      Math.cos(down),
    ];
    const nose =
      unit[1] > 0 ? 0.2 * Math.exp(-((unit[0] / 0.1) ** 2) - ((unit[2] + 0.3) / 0.17) ** 2) : 0;
    const ears = 0.09 * Math.exp(-((unit[1] / 0.13) ** 2) - ((unit[2] + 0.3) / 0.18) ** 2);
    return unit.map((value, k) => centre[k] + radius * (1 + nose + ears) * value);
  });
  const faces = range(rings * spokes).flatMap((v) => {
    const next = v - (v % spokes) + ((v + 1) % spokes);
    return [v, v + spokes, next, next, v + spokes, next + spokes];
  });
  return [{ vertices, faces, isOpaque: true }];
}
