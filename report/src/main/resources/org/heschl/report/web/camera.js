// An orthographic camera that circles a scene with z up. Angles are in degrees.
import { extent } from "heschl/numbers";

/**
 * [azimuth from +x towards +y, elevation] of the eye.
 * @type {Record<string, number[]>}
 */
export const VIEWS = {
  Left: [180, 0],
  Right: [0, 0],
  Top: [-90, 90],
  Bottom: [90, -90],
  Front: [90, 0],
  Back: [-90, 0],
  Oblique: [-125, 25],
};

/** @param {number} degrees */
const radians = (degrees) => (degrees * Math.PI) / 180;
/** @param {Point} a @param {Point} b */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export class Camera {
  centre = [0, 0, 0];
  pixelsPerUnit = 1;
  box = { left: 0, top: 0, right: 1, bottom: 1 };
  azimuth = 0;
  elevation = 0;
  eye = [1, 0, 0];
  right = [0, 1, 0];
  up = [0, 0, 1];

  /** @param {number} azimuth @param {number} elevation */
  turnTo(azimuth, elevation) {
    [this.azimuth, this.elevation] = [azimuth, Math.max(-90, Math.min(90, elevation))];
    const [a, e] = [radians(azimuth), radians(this.elevation)];
    this.eye = [Math.cos(e) * Math.cos(a), Math.cos(e) * Math.sin(a), Math.sin(e)];
    this.right = [-Math.sin(a), Math.cos(a), 0];
    this.up = [-Math.sin(e) * Math.cos(a), -Math.sin(e) * Math.sin(a), Math.cos(e)];
  }

  /**
   * Centres some points in the camera's `box`, as large as margins in pixels allow.
   * @param {Point[]} points
   * @param {number[]} margins
   */
  fit(points, [marginX, marginY]) {
    const directions = [this.right, this.up, this.eye];
    const extents = directions.map((direction) =>
      extent(points.map((point) => dot(point, direction))),
    );
    const middles = extents.map(([low, high]) => (low + high) / 2);
    const spans = extents.map(([low, high]) => Math.max(high - low, 1e-12));
    this.centre = [0, 1, 2].map((k) =>
      dot(
        middles,
        directions.map((direction) => direction[k]),
      ),
    );
    const { left, right, top, bottom } = this.box;
    this.pixelsPerUnit = Math.min(
      (right - left - 2 * marginX) / spans[0],
      (bottom - top - 2 * marginY) / spans[1],
    );
  }

  /**
   * Moves the scene by so many pixels.
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.centre = this.centre.map(
      (value, k) => value - (dx * this.right[k] - dy * this.up[k]) / this.pixelsPerUnit,
    );
  }

  /** @param {Point} point */
  pixelOf(point) {
    const offset = point.map((value, k) => value - this.centre[k]);
    const { left, right, top, bottom } = this.box;
    return [
      (left + right) / 2 + dot(offset, this.right) * this.pixelsPerUnit,
      (top + bottom) / 2 - dot(offset, this.up) * this.pixelsPerUnit,
    ];
  }
}
