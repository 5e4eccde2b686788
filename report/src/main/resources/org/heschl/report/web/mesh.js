// The colours and outlines of a surface, for the 3-D view and the flat one alike.

const GYRUS = "#ebe8e3";
const SULCUS = "#bdbab5";

/**
 * A vertex's colour on the scale; where it has no value, its tint, or grey by FreeSurfer's curvature.
 * @param {Surface} surface
 * @param {Scale | undefined} scale
 * @param {number} vertex
 */
export function vertexColor({ values, tints, shade }, scale, vertex) {
  if (scale && values && !Number.isNaN(values[vertex])) return scale.color(values[vertex]);
  return tints?.[vertex] ?? (shade && shade[vertex] > 0 ? SULCUS : GYRUS);
}

/**
 * The border of the outlined region: a segment across each triangle that it divides.
 * @param {Surface} surface
 * @returns {Point[][]}
 */
export function outlineOf({ vertices, faces, outline }) {
  /** @param {number} a @param {number} b */
  const middle = (a, b) => [0, 1, 2].map((k) => (vertices[3 * a + k] + vertices[3 * b + k]) / 2);
  if (!outline) return [];
  /** @param {number} vertex */
  const isInside = (vertex) => Number(outline[vertex]) > 0;
  const segments = [];
  for (let t = 0; t < faces.length; t += 3) {
    const [a, b, c] = [faces[t], faces[t + 1], faces[t + 2]];
    if (isInside(a) === isInside(b) && isInside(a) === isInside(c)) continue;
    const crossed = [
      [a, b],
      [b, c],
      [c, a],
    ].filter(([from, to]) => isInside(from) !== isInside(to));
    segments.push(crossed.map(([from, to]) => middle(from, to)));
  }
  return segments;
}
