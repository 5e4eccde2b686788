// Layers of pixels. A large matrix as SVG rectangles would stall the page and any editor, so it is
// one embedded image, under axes and text that remain vectors.
import { contextOf, element } from "heschl/dom";
import { format, range } from "heschl/numbers";
import { entriesOf, rectangle } from "heschl/shapes";
import { COLORS } from "heschl/scales";

const OVERSAMPLING = 2;

/**
 * The image that fills a panel; `painter` draws on a canvas in the figure's own pixels.
 * @param {Box} box
 * @param {(context: CanvasRenderingContext2D) => unknown} painter
 */
export function raster({ left, top, right, bottom }, painter) {
  const [width, height] = [right - left, bottom - top];
  const canvas = element("canvas", { width: width * OVERSAMPLING, height: height * OVERSAMPLING });
  const context = contextOf(canvas, { willReadFrequently: true });
  context.scale(OVERSAMPLING, OVERSAMPLING);
  context.translate(-left, -top);
  painter(context);
  return { type: "image", style: { image: canvas.toDataURL(), x: left, y: top, width, height } };
}

/**
 * The borders of the cells around some centres, midway in pixels, so that any spacing works.
 * @param {Axis} axis
 * @param {Values} centres
 */
function bordersOf(axis, centres) {
  const pixels = Array.from(centres, (value) => axis.pixel(value));
  const half = (axis.pixelOfPlace(1) - axis.pixelOfPlace(0)) / 2;
  const inner = pixels.slice(1).map((pixel, i) => (pixel + pixels[i]) / 2);
  /** @param {number} end @param {number | undefined} next */
  const outer = (end, next) => (next === undefined ? undefined : 2 * end - next);
  return [
    outer(pixels[0], inner[0]) ?? pixels[0] - half,
    ...inner,
    outer(pixels[inner.length], inner.at(-1)) ?? pixels[0] + half,
  ].map((pixel) => Math.round(pixel * OVERSAMPLING) / OVERSAMPLING);
}

/** @param {number[]} borders @param {number} pixel */
const cellAt = (borders, pixel) =>
  borders.findIndex((border, i) => (pixel - border) * (pixel - borders[i + 1]) <= 0);

/**
 * A heat map over the centres or categories `x` and `y`. `values` is flat, one row of x for each y.
 * Cells for which `marked(column, row)` holds get a dot, and `selected: [column, row]` a frame.
 * @param {HeatOptions} options
 * @returns {Layer}
 */
export function heat({ x, y, values, scale, name, marked, selected, onPick }) {
  /** @param {number} column @param {number} row */
  const valueAt = (column, row) => values[row * x.length + column];
  /** @type {<T>(visit: (column: number, row: number) => T) => T[]} */
  const cells = (visit) =>
    range(y.length).flatMap((row) => range(x.length).map((column) => visit(column, row)));
  /** @param {CanvasRenderingContext2D} context @param {number[]} xs @param {number[]} ys */
  const paintCells = (context, xs, ys) =>
    cells((c, r) => {
      const [width, height] = [xs[c + 1] - xs[c], ys[r + 1] - ys[r]];
      context.fillStyle = scale.color(valueAt(c, r));
      context.fillRect(xs[c], ys[r], width, height);
      if (!marked?.(c, r)) return;
      context.beginPath();
      context.arc(
        xs[c] + width / 2,
        ys[r] + height / 2,
        Math.min(3, Math.abs(width) / 3, Math.abs(height) / 3),
        0,
        2 * Math.PI,
      );
      Object.assign(context, { fillStyle: COLORS.ink, strokeStyle: "#fff", lineWidth: 0.75 });
      context.fill();
      context.stroke();
    });
  return {
    centres: { x, y },
    tightX: true,
    tightY: true,
    scale,
    entries: entriesOf(scale),
    under(axes) {
      const [xs, ys] = [bordersOf(axes.x, x), bordersOf(axes.y, y)];
      const image = raster(axes.box, (context) => paintCells(context, xs, ys));
      if (!selected || selected.some((index) => !(index >= 0))) return [image];
      const [c, r] = selected;
      return [
        image,
        rectangle([xs[c], ys[r]], [xs[c + 1], ys[r + 1]], {
          fill: "none",
          stroke: COLORS.ink,
          lineWidth: 2,
        }),
      ];
    },
    rows: () => cells((c, r) => ({ series: name, x: x[c], y: y[r], value: valueAt(c, r) })),
    find(axes, [px, py]) {
      const [c, r] = [cellAt(bordersOf(axes.x, x), px), cellAt(bordersOf(axes.y, y), py)];
      if (c < 0 || r < 0) return undefined;
      const lines = [
        axes.y.describe(y[r]),
        axes.x.describe(x[c]),
        `${scale.label}: ${format(valueAt(c, r))}`,
      ];
      return { distance: 10, lines, pick: onPick && (() => onPick(c, r)) };
    },
  };
}

/**
 * The outer borders of a heat map's first and last cell along an axis, for that axis to span.
 * @param {Values} centres
 * @param {boolean} [log]
 */
export function reachOf(centres, log) {
  const [to, from] = log ? [Math.log, Math.exp] : [Number, Number];
  /** @param {Value} end @param {Value} next */
  const beyond = (end, next) => from(1.5 * to(Number(end)) - 0.5 * to(Number(next)));
  const last = centres.length - 1;
  return last < 1
    ? centres
    : [beyond(centres[0], centres[1]), beyond(centres[last], centres[last - 1])];
}
