// The colours and outlines of a surface, for the 3-D view and the flat one alike.

const GYRUS = "#ebe8e3";
const SULCUS = "#bdbab5";

/** A vertex's colour on the scale; where it has no value, grey by FreeSurfer's curvature. */
export function vertexColor({ values, shade }, scale, vertex) {
  if (values && !Number.isNaN(values[vertex])) return scale.color(values[vertex]);
  return shade?.[vertex] > 0 ? SULCUS : GYRUS;
}

/** The border of the outlined region: a segment across each triangle that it divides. */
export function outlineOf({ vertices, faces, outline }) {
  const middle = (a, b) => [0, 1, 2].map((k) => (vertices[3 * a + k] + vertices[3 * b + k]) / 2);
  const segments = [];
  for (let t = 0; outline && t < faces.length; t += 3) {
    const [a, b, c] = [faces[t], faces[t + 1], faces[t + 2]];
    if (outline[a] > 0 === outline[b] > 0 && outline[a] > 0 === outline[c] > 0) continue;
    const crossed = [
      [a, b],
      [b, c],
      [c, a],
    ].filter(([from, to]) => outline[from] > 0 !== outline[to] > 0);
    segments.push(crossed.map((edge) => middle(...edge)));
  }
  return segments;
}
