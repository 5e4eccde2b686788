// Layers that mark a place in a panel: rules, tinted stretches and words. See layers.js.
import { textWidth } from "heschl/dom";
import { entry, isDrawable } from "heschl/layers";
import { COLORS } from "heschl/scales";
import { rectangle, stroke, text } from "heschl/shapes";

/**
 * A dashed line across the panel: at `x`, at `y`, or along the `diagonal`, where they are equal.
 * @param {RuleOptions} options
 * @returns {Layer}
 */
export function rule({ x, y, diagonal = false, name, color = COLORS.grey, dashed = true }) {
  /** @param {Axes} axes */
  const ends = (axes) => {
    const { left, right, top, bottom } = axes.box;
    if (diagonal) return [left, right].map((px) => [px, axes.y.pixel(axes.x.valueAt(px))]);
    return x === undefined
      ? [left, right].map((px) => [px, axes.y.pixel(y)])
      : [top, bottom].map((py) => [axes.x.pixel(x), py]);
  };
  return {
    xs: [[x]],
    ys: [[y]],
    tightX: true,
    tightY: y === undefined,
    entries: entry(name, color, dashed ? "dashes" : "line"),
    over(axes) {
      const [from, to] = ends(axes);
      return isDrawable([...from, ...to]) ? [stroke(from, to, color, 1.2, dashed)] : [];
    },
    rows: () => (name && !diagonal ? [{ series: name, x, y }] : []),
  };
}

/**
 * Tints the stretches of x from each of `from` to each of `to`.
 * @param {ShadeOptions} options
 * @returns {Layer}
 */
export function shade({ from, to, name, color = COLORS.orange }) {
  const [starts, ends] = [[from].flat(), [to].flat()];
  return {
    tightX: true,
    tightY: true,
    entries: starts.length ? entry(name, color, "area") : [],
    under: ({ x, box }) =>
      starts.map((start, i) =>
        rectangle([x.pixel(start), box.top], [x.pixel(ends[i]), box.bottom], {
          fill: color,
          opacity: 0.2,
        }),
      ),
    rows: () =>
      name ? starts.map((start, i) => ({ series: name, low: start, high: ends[i] })) : [],
  };
}

/**
 * Words centred at `x` and `y`. Without `y` they stand at the top, and without `x` at the right.
 * @param {NoteOptions} options
 * @returns {Layer}
 */
export function note({ x, y, text: words, color, bold }) {
  const half = (textWidth(words) * (bold ? 1.14 : 1)) / 2 + 2;
  /** @param {Axes} axes */
  const over = (axes) => {
    const px = x === undefined ? axes.box.right - half : axes.x.pixel(x);
    const py = y === undefined ? axes.box.top + 9 : axes.y.pixel(y);
    return [
      rectangle([px - half, py - 7], [px + half, py + 7], { fill: "#fff", opacity: 0.8 }),
      text(words, px, py, { align: "center", color, bold }),
    ];
  };
  return { tightX: true, tightY: true, over };
}
