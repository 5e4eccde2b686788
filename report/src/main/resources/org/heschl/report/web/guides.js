// What tells the reader of a scene which way it is turned: a box with axes, or a compass.
import { dot } from "heschl/camera";
import { extent, format } from "heschl/numbers";
import { COLORS } from "heschl/scales";
import { stroke, text } from "heschl/shapes";
import { multiples, roundStep } from "heschl/ticks";

const AXES = [0, 1, 2];

/**
 * [low, high] on each axis around some points, with a margin; no side is much the shortest.
 * @param {Point[]} points
 */
export function boundsOf(points) {
  const extents = AXES.map((k) => extent(points.map((point) => point[k])));
  const longest = Math.max(...extents.map(([low, high]) => high - low)) || 1;
  return extents.map(([low, high]) => {
    const margin = Math.max(0.06 * longest, (0.35 * longest - (high - low)) / 2);
    return [low - margin, high + margin];
  });
}

/** @param {number[][]} bounds */
export const cornersOf = ([xs, ys, zs]) =>
  xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])));

/** @param {Point} point @param {number} axis @param {number} value */
const withValue = (point, axis, value) => point.map((old, k) => (k === axis ? value : old));

/**
 * The three far walls of a box, ruled at the ticks, with each axis labelled on an outer edge.
 * @param {import("heschl/camera").Camera} camera
 * @param {number[][]} bounds
 * @param {string[]} labels
 */
export function axisBox(camera, bounds, labels) {
  const far = bounds.map((ends, k) => ends[camera.eye[k] > 0 ? 0 : 1]);
  const parts = AXES.map((axis) => {
    const [from, to] = bounds[axis].map((value) => camera.pixelOf(withValue(far, axis, value)));
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const ticks = multiples(
      roundStep(
        bounds[axis][1] - bounds[axis][0],
        Math.max(1.5, Math.min(5, length / 26), length / 45),
      ),
      bounds[axis][0],
      bounds[axis][1],
    );
    /** @param {number} value @param {string} color */
    const ruling = (value, color) =>
      AXES.filter((k) => k !== axis).map((along) => {
        const [start, stop] = bounds[along].map((end) =>
          camera.pixelOf(withValue(withValue(far, axis, value), along, end)),
        );
        return stroke(start, stop, color);
      });
    const walls = [
      ...ticks.flatMap((value) => ruling(value, COLORS.grid)),
      ...bounds[axis].flatMap((value) => ruling(value, COLORS.missing)),
    ];
    const direction = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    // A short edge has no room for "x, left to right (mm)", and takes "x (mm)".
    const label = length < 110 ? labels[axis].replace(/,.*(?= \()/, "") : labels[axis];
    const edge = length < 40 ? [] : labelledEdge(camera, bounds, { axis, ticks, direction, label });
    return { walls, edge };
  });
  return [...parts.flatMap((part) => part.walls), ...parts.flatMap((part) => part.edge)];
}

/**
 * @param {import("heschl/camera").Camera} camera
 * @param {number[][]} bounds
 * @param {{axis: number, ticks: number[], direction: Pixel, label: string}} edge
 */
function labelledEdge(camera, bounds, { axis, ticks, direction, label }) {
  // Outwards is down the page, or to the left of an upright edge.
  const sign = Math.abs(direction[0]) < 0.01 ? Math.sign(direction[1]) : Math.sign(direction[0]);
  const out = [-direction[1] * sign, direction[0] * sign];
  /** @param {Point} corner */
  const reach = (corner) => dot([...camera.pixelOf(corner), 0], [...out, 0]);
  const outermost = cornersOf(bounds).reduce((a, b) => (reach(b) > reach(a) ? b : a));
  /** @type {(value: number, away: number) => [number, number]} */
  const at = (value, away) => {
    const [x, y] = camera.pixelOf(withValue(outermost, axis, value));
    return [x + away * out[0], y + away * out[1]];
  };
  const [low, high] = bounds[axis];
  /** @param {number} value */
  const isClearOfCorners = (value) => Math.min(value - low, high - value) > 0.06 * (high - low);
  const tickRoom = 11 + 10 * Math.abs(out[0]);
  return [
    stroke(at(low, 0), at(high, 0)),
    ...ticks
      .filter(isClearOfCorners)
      .flatMap((value) => [
        stroke(at(value, 0), at(value, 4)),
        text(format(value), ...at(value, tickRoom), { align: "center", size: 11 }),
      ]),
    text(label, ...at((low + high) / 2, 2 * tickRoom + 7), {
      align: "center",
      rotation: Math.atan2(out[0], out[1]) * (out[1] < 0.01 ? -1 : 1),
    }),
  ];
}

/**
 * The directions of the head around a pixel: left, right, anterior, posterior, superior, inferior.
 * @param {import("heschl/camera").Camera} camera
 * @param {Pixel} centre
 */
export function compass(camera, [x, y]) {
  return AXES.flatMap((axis) => {
    const [dx, dy] = [camera.right[axis], -camera.up[axis]];
    const length = Math.hypot(dx, dy);
    const isUnderLonger = AXES.some((other) => {
      const [ox, oy] = [camera.right[other], -camera.up[other]];
      const otherLength = Math.hypot(ox, oy);
      const isLonger = otherLength > length || (otherLength === length && other < axis);
      return isLonger && Math.abs(dx * oy - dy * ox) < 0.45 * length * otherLength;
    });
    if (length < 0.3 || isUnderLonger) return [];
    /** @type {(reach: number) => [number, number]} */
    const at = (reach) => [x + reach * dx, y + reach * dy];
    const names = ["LR", "PA", "IS"][axis];
    return [
      stroke(at(-15), at(15), COLORS.grey),
      ...[-1, 1].map((side, i) =>
        text(names[i], ...at(side * (15 + 8 / length)), { align: "center", size: 11 }),
      ),
    ];
  });
}
