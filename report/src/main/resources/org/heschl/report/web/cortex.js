// Other views of a whole hemisphere: shaded by its curvature, inflated, or cut down to its temporal
// lobe, on whose upper face auditory cortex lies hidden.
import { extent, range } from "heschl/numbers";

const FEWEST_VERTICES = 500;

/** A site further than this from the cortex has no place on an inflated or a cut one. */
const NEAR_MM = 10;

/** Smoothing spreads as the root of its rounds, so finer meshes need more in proportion. */
const VERTICES_PER_ROUND = 130;

/**
 * A closed mesh has twice as many triangles as vertices; a patch has fewer.
 * @param {Surface} surface
 */
const isWhole = ({ vertices, faces, hemisphere }) =>
  hemisphere !== undefined &&
  vertices.length > 3 * FEWEST_VERTICES &&
  faces.length > 1.97 * vertices.length;

/**
 * The names of the views that some surfaces allow.
 * @param {Surface[]} surfaces
 */
export function shapesOf(surfaces) {
  if (surfaces.length === 0 || !surfaces.every(isWhole)) return [];
  return ["Folded", "Inflated", ...(surfaces.every((each) => each.zones) ? ["Temporal"] : [])];
}

/**
 * Values that are made once for each mesh.
 * @template T
 * @param {(surface: Surface) => T} make
 * @returns {(surface: Surface) => T}
 */
function remembered(make) {
  const made = new WeakMap();
  return (surface) => {
    if (!made.has(surface.vertices)) made.set(surface.vertices, make(surface));
    return made.get(surface.vertices);
  };
}

/**
 * Each vertex's values become the mean of its own and its neighbours', so many times.
 * @param {Numbers} values `width` for each vertex
 * @param {Numbers} faces
 * @param {number} width
 * @param {number} rounds
 */
function smoothed(values, faces, width, rounds) {
  const counts = new Float32Array(values.length / width).fill(1);
  for (const corner of faces) counts[corner]++;
  let [now, next] = [Float32Array.from(values), new Float32Array(values.length)];
  for (let round = 0; round < rounds; round++) {
    next.set(now);
    for (let i = 0; i < faces.length; i++) {
      const [to, from] = [width * faces[i], width * faces[i % 3 === 2 ? i - 2 : i + 1]];
      for (let k = 0; k < width; k++) next[to + k] += now[from + k];
    }
    for (let i = 0; i < next.length; i++) next[i] /= counts[(i / width) | 0];
    [now, next] = [next, now];
  }
  return now;
}

/** Above zero in a sulcus, which smoothing lifts outward. */
const curvatureOf = remembered(({ vertices, faces }) => {
  const lifted = smoothed(vertices, faces, 3, 4);
  const curvature = new Float32Array(vertices.length / 3);
  for (let t = 0; t < faces.length; t += 3) {
    const [a, b, c] = [3 * faces[t], 3 * faces[t + 1], 3 * faces[t + 2]];
    for (let k = 0; k < 3; k++) {
      const [i, j] = [(k + 1) % 3, (k + 2) % 3];
      const normal =
        (lifted[b + i] - lifted[a + i]) * (lifted[c + j] - lifted[a + j]) -
        (lifted[b + j] - lifted[a + j]) * (lifted[c + i] - lifted[a + i]);
      for (const at of [a, b, c]) curvature[at / 3] += normal * (lifted[at + k] - vertices[at + k]);
    }
  }
  return smoothed(curvature, faces, 1, 1);
});

/** Smoothing shrinks a mesh, so it is then stretched to its first bounds. */
const inflatedOf = remembered(({ vertices, faces }) => {
  const count = vertices.length / 3;
  const smooth = smoothed(vertices, faces, 3, Math.ceil(count / VERTICES_PER_ROUND));
  for (let k = 0; k < 3; k++) {
    const [[low, high], [from, to]] = [vertices, smooth].map((all) =>
      extent(range(count).map((v) => all[3 * v + k])),
    );
    for (let i = k; i < smooth.length; i += 3)
      smooth[i] = low + ((smooth[i] - from) * (high - low)) / (to - from);
  }
  return smooth;
});

/** The vertices are copied, since a mesh is known by them. */
const temporalOf = remembered(({ vertices, faces, zones = [] }) => ({
  vertices: Float32Array.from(vertices),
  faces: range(faces.length / 3)
    .map((t) => [faces[3 * t], faces[3 * t + 1], faces[3 * t + 2]])
    .filter((corners) => corners.every((vertex) => zones[vertex] > 0))
    .flat(),
}));

/**
 * The surface and the vertex nearest to a place, if any is near.
 * @param {Place} place
 * @param {Surface[]} surfaces
 */
function nearest({ x, y, z }, surfaces) {
  let [best, least] = [
    /** @type {{surface: Surface, vertex: number} | undefined} */ (undefined),
    NEAR_MM ** 2,
  ];
  for (const surface of surfaces) {
    const p = surface.vertices;
    for (let i = 0; i < p.length; i += 3) {
      const squared = (p[i] - x) ** 2 + (p[i + 1] - y) ** 2 + (p[i + 2] - z) ** 2;
      if (squared < least) [best, least] = [{ surface, vertex: i / 3 }, squared];
    }
  }
  return best;
}

/**
 * A scene in one of its {@link shapesOf}. Sites go with the nearest cortex.
 * @param {Scene} content
 * @param {string} shape
 * @returns {Scene}
 */
export function shaped(content, shape) {
  const shapes = shapesOf(content.surfaces);
  if (shapes.length === 0) return content;
  const surfaces = content.surfaces.map((each) => ({
    ...each,
    shade: each.shade ?? curvatureOf(each),
  }));
  if (shape === "Folded" || !shapes.includes(shape)) return { ...content, surfaces };
  const isInflated = shape === "Inflated";
  /** @type {<P extends Place>(place: P) => P[]} */
  const moved = (place) => {
    const near = nearest(place, surfaces);
    if (!near) return [];
    if (!isInflated) return near.surface.zones?.[near.vertex] ? [place] : [];
    const [x, y, z] = inflatedOf(near.surface).subarray(3 * near.vertex);
    return [{ ...place, x, y, z }];
  };
  const sites = content.sites.flatMap(moved);
  const hidden = content.sites.length - sites.length;
  return {
    ...content,
    surfaces: surfaces.map((each) =>
      isInflated
        ? { ...each, vertices: inflatedOf(each) }
        : {
            ...each,
            ...temporalOf(each),
            outline: Array.from(each.zones ?? [], (zone) => zone > 1),
          },
    ),
    sites,
    // A line without a head is a shaft, which no longer runs straight once the cortex is inflated.
    arrows: content.arrows
      .filter((arrow) => !isInflated || arrow.head !== false || arrow.label)
      .flatMap((arrow) =>
        moved(arrow.from).flatMap((from) => moved(arrow.to).map((to) => ({ ...arrow, from, to }))),
      ),
    note: [
      isInflated
        ? "Inflated; sites at the nearest cortex"
        : "Temporal lobes, with Heschl's gyrus outlined",
      hidden > 0 && `${hidden} of ${content.sites.length} sites lie elsewhere`,
    ]
      .filter(Boolean)
      .join(". "),
  };
}
