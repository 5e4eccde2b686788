// Functional areas, as the electrodes' labels give them, shaded on whatever cortex is drawn.
import { COLORS, categorical, distinct, located } from "heschl/toolkit";
import { sites } from "heschl/intersubject/study";

const REACH_MM = 7;
const FURTHEST_MM = 20;

/** Pale, so that electrodes, arrows and values stand out: green, red and blue as in the paper. */
const TINTS = ["#a9dcc3", "#f2bfae", "#b3d4ee", "#e6c3da", "#f3e3a0", "#cfc6b4"];

const labelled = sites.filter((row) => row.area && row.area !== "n/a");
const scale = categorical("Area", distinct(labelled, "area").sort(), TINTS);

export const hasAreas = labelled.length > 0;

/** The colour of an electrode that has no other to show. */
export const areaColor = (row) => (labelled.includes(row) ? scale.color(row.area) : COLORS.grey);

function distanceTo({ vertices }, vertex, point) {
  let squares = 0;
  for (let k = 0; k < 3; k++) squares += (vertices[3 * vertex + k] - point[k]) ** 2;
  return Math.sqrt(squares);
}

/** The vertex under an electrode; undefined if it lies far from this surface. */
function footOf(surface, row) {
  const place = located(row) ?? {};
  const point = ["x", "y", "z"].map((axis) =>
    Number.isFinite(place.mni305_x_mm) ? place[`mni305_${axis}_mm`] : place[`${axis}_mm`],
  );
  let [best, least] = [-1, FURTHEST_MM];
  for (let vertex = 0; vertex < surface.vertices.length / 3; vertex++) {
    const distance = distanceTo(surface, vertex, point);
    if (distance < least) [best, least] = [vertex, distance];
  }
  return best < 0 ? undefined : Array.from(surface.vertices.slice(3 * best, 3 * best + 3));
}

/** Each vertex near a labelled electrode takes the tint of the nearest. */
function tintsOf(surface, rows) {
  const count = surface.vertices.length / 3;
  const [tints, least] = [new Array(count), new Float32Array(count).fill(REACH_MM)];
  for (const row of rows) {
    const foot = footOf(surface, row);
    for (let vertex = 0; foot && vertex < count; vertex++) {
      const distance = distanceTo(surface, vertex, foot);
      if (distance < least[vertex])
        [tints[vertex], least[vertex]] = [scale.color(row.area), distance];
    }
  }
  return tints;
}

const known = new Map();

/** A drawing with the areas of one participant, or of all, on its surfaces and in its key. */
export function shaded(drawing, participant = "all") {
  const rows = labelled.filter((row) => participant === "all" || row.participant === participant);
  if (drawing.kind !== "scene" || rows.length === 0) return drawing;
  const surfaces = drawing.surfaces.map((surface) => {
    const key = [participant, surface.hemisphere, surface.vertices.length].join();
    if (!known.has(key)) known.set(key, tintsOf(surface, rows));
    return { ...surface, tints: known.get(key) };
  });
  const key = distinct(rows, "area")
    .sort()
    .map((name) => ({ name, color: scale.color(name), mark: "dot" }));
  return { ...drawing, surfaces, key: [...drawing.key, ...key] };
}
