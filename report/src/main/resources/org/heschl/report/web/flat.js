// A scene as flat panels, for a browser without WebGL.
import { raster } from "heschl/heat";
import { points, segments } from "heschl/layers";
import { outlineOf, vertexColor } from "heschl/mesh";
import { column, extent, range } from "heschl/numbers";
import { plot } from "heschl/plot";
import { COLORS } from "heschl/scales";
import { entriesOf, stroke } from "heschl/shapes";

/** @type {(keyof Place)[]} */
const NAMES = ["x", "y", "z"];

/**
 * A side view of each mapped hemisphere; else two projections of the sites.
 * @param {Scene} content
 */
export function flatten(content) {
  /**
   * @param {string} title
   * @param {number[]} along
   * @param {Layer[]} layers
   * @param {boolean} reverse
   */
  const panel = (title, [across, up], layers, reverse = false) =>
    plot({
      title,
      equal: true,
      x: { label: content.axes[across], reverse },
      y: { label: content.axes[up] },
      layers: [...layers, { entries: content.key }],
    });
  const mapped = content.surfaces.filter((surface) => surface.values);
  if (mapped.length > 0) {
    return mapped.map((surface) => {
      const isRight = surface.hemisphere === "R";
      return panel(
        isRight ? "From the right" : "From the left",
        [1, 2],
        [sideView(surface, content.scale, isRight ? 1 : -1)],
        !isRight,
      );
    });
  }
  const [first, second] = content.isHead ? ["From above", "From the right"] : ["", ""];
  const along = content.isHead ? 1 : 0;
  return [
    panel(first, [0, 1], siteLayers(content, "x", "y")),
    panel(second, [along, 2], siteLayers(content, NAMES[along], "z")),
  ];
}

/**
 * The sites and arrows of a scene, seen along one axis.
 * @param {{sites: DrawnSite[], arrows: Arrow[], scale?: Scale, above?: boolean}} content
 * @param {keyof Place} across
 * @param {keyof Place} up
 */
export function siteLayers({ sites, arrows, scale, above }, across, up) {
  /** @param {"from" | "to"} end @param {keyof Place} name */
  const ends = (end, name) => arrows.map((arrow) => arrow[end][name]);
  return [
    segments({
      x: ends("from", across),
      y: ends("from", up),
      x2: ends("to", across),
      y2: ends("to", up),
      labels: column(arrows, "label"),
      color: arrows.map((arrow) => arrow.color ?? COLORS.ink),
      width: arrows.map((arrow) => arrow.width ?? 1.5),
      head: arrows.map((arrow) => arrow.head ?? true),
    }),
    points({
      x: column(sites, across),
      y: column(sites, up),
      labels: column(sites, "label"),
      text: column(sites, "text"),
      above,
      values: column(sites, "value"),
      scale,
      color: column(sites, "color"),
      size: column(sites, "size"),
      selected: column(sites, "selected"),
      onPick: (i) => sites[i].onPick?.(),
    }),
  ];
}

/**
 * Paints triangles from far to near, those with values last, so that no fold hides the map.
 * @param {Surface} surface
 * @param {Scale | undefined} scale
 * @param {number} towardsEye
 * @returns {Layer}
 */
function sideView(surface, scale, towardsEye) {
  const { vertices, faces, values = [] } = surface;
  /** @param {number} k */
  const along = (k) => range(values.length).map((vertex) => vertices[3 * vertex + k]);
  const [ys, zs] = [along(1), along(2)];
  const valued = range(values.length).filter((vertex) => !Number.isNaN(values[vertex]));
  /** @param {number} t */
  const cornersOf = (t) => [faces[3 * t], faces[3 * t + 1], faces[3 * t + 2]];
  const leads = range(faces.length / 3).map(
    (t) => cornersOf(t).find((vertex) => !Number.isNaN(values[vertex])) ?? faces[3 * t],
  );
  const nearness = leads.map(
    (vertex) => towardsEye * vertices[3 * vertex] + (Number.isNaN(values[vertex]) ? 0 : 1e6),
  );
  /** @param {CanvasRenderingContext2D} context @param {Axes} axes */
  const paintTriangles = (context, axes) => {
    for (const t of range(leads.length).sort((a, b) => nearness[a] - nearness[b])) {
      context.beginPath();
      cornersOf(t).forEach((vertex) =>
        context.lineTo(axes.x.pixel(ys[vertex]), axes.y.pixel(zs[vertex])),
      );
      context.fillStyle = context.strokeStyle = vertexColor(surface, scale, leads[t]);
      context.fill();
      context.stroke();
    }
  };
  /** @param {number} vertex */
  const labelOf = (vertex) => `${surface.hemisphere ?? ""}${vertex}`;
  const dots = points({
    x: valued.map((v) => ys[v]),
    y: valued.map((v) => zs[v]),
    values: valued.map((v) => values[v]),
    labels: valued.map(labelOf),
    scale,
    onPick: (i) => surface.onPick?.(valued[i]),
  });
  return {
    xs: [extent(ys)],
    ys: [extent(zs)],
    scale,
    entries: entriesOf(scale),
    under: (axes) => [
      raster(axes.box, (context) => paintTriangles(context, axes)),
      ...outlineOf(surface).map((ends) => {
        const [from, to] = ends.map(([, y, z]) => [axes.x.pixel(y), axes.y.pixel(z)]);
        return stroke(from, to, COLORS.ink, 1.5);
      }),
    ],
    rows: dots.rows,
    find: dots.find,
  };
}
