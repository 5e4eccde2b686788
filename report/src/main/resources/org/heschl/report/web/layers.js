// What a panel can hold: each function returns a Layer, as types.d.ts describes it. An option of a
// layer of many items is one value for all, or a list.
import { textWidth } from "heschl/dom";
import { format, itemOf, mean, quantile, range } from "heschl/numbers";
import { COLORS } from "heschl/scales";
import { entriesOf, labelsBeside, rectangle, stroke, text } from "heschl/shapes";

/** @template T @param {...(T | undefined)} lists */
const present = (...lists) => lists.filter((list) => list != null);
/**
 * @param {string | undefined} name
 * @param {Each<string | undefined>} color
 * @param {Mark} mark
 * @returns {Entry[]}
 */
export const entry = (name, color, mark) =>
  name && typeof color === "string" ? [{ name, color, mark }] : [];
/** @param {number[]} pixels */
export const isDrawable = (pixels) => pixels.every(Number.isFinite);
/** @param {number} place */
const gapUnlessFinite = (place) => (Number.isFinite(place) ? place : null);

/**
 * The item whose pixel lies nearest the pointer: {index, distance}.
 * @param {number} count
 * @param {(index: number) => Pixel} pixelOf
 * @param {Pixel} pointer
 */
function nearest(count, pixelOf, [x, y]) {
  let best = { index: -1, distance: Infinity };
  for (let index = 0; index < count; index++) {
    const [px, py] = pixelOf(index);
    const distance = Math.hypot(px - x, py - y);
    if (distance < best.distance) best = { index, distance };
  }
  return best;
}

/**
 * A curve, broken at NaN, with a band from `low` to `high` if these are given. `name` puts it in
 * the legend; `label` names it in the tooltip and the numbers only. `onPick(index)` hears clicks.
 * @param {LineOptions} options
 * @returns {Layer}
 */
export function line({
  x,
  y,
  low,
  high,
  name,
  label,
  color = COLORS.blue,
  width = 2,
  opacity = 1,
  dashed = false,
  dots = false,
  onPick,
}) {
  return {
    xs: [x],
    ys: present(y, low, high),
    tightX: !dots,
    entries: entry(name, color, dashed ? "dashes" : "line"),
    under: low && high ? band({ x, low, high, color }).under : undefined,
    series: (axes) => ({
      type: "line",
      data: Array.from(y, (value, i) => [axes.x.place(x[i]), gapUnlessFinite(axes.y.place(value))]),
      showSymbol: dots,
      showAllSymbol: true,
      symbol: "circle",
      symbolSize: 6,
      itemStyle: { color },
      lineStyle: { color, width, opacity, type: dashed ? [5, 4] : "solid" },
    }),
    rows: () =>
      Array.from(y, (value, i) => ({
        series: name,
        label,
        x: x[i],
        y: value,
        low: low?.[i],
        high: high?.[i],
      })),
    find(axes, pointer) {
      const { index, distance } = nearest(
        y.length,
        (i) => [axes.x.pixel(x[i]), axes.y.pixel(y[i])],
        pointer,
      );
      return {
        distance,
        lines: [label ?? name, axes.x.describe(x[index]), axes.y.describe(y[index])],
        pick: onPick && (() => onPick(index)),
      };
    },
  };
}

/**
 * The area between two curves.
 * @param {BandOptions} options
 * @returns {Layer}
 */
export function band({ x, low, high, name, color = COLORS.grey }) {
  /** @param {Axes} axes */
  const under = (axes) => {
    /** @type {number[][][]} */
    const runs = [[]];
    for (let i = 0; i < x.length; i++) {
      const pixels = [axes.x.pixel(x[i]), axes.y.pixel(low[i]), axes.y.pixel(high[i])];
      if (isDrawable(pixels)) runs[runs.length - 1].push(pixels);
      else runs.push([]);
    }
    return runs
      .filter((run) => run.length > 1)
      .map((run) => ({
        type: "polygon",
        shape: {
          points: [
            ...run.map(([px, py]) => [px, py]),
            ...run.map(([px, , py]) => [px, py]).reverse(),
          ],
        },
        style: { fill: color, opacity: 0.22 },
      }));
  };
  const rows = () =>
    Array.from(x, (value, i) => ({ series: name, x: value, low: low[i], high: high[i] }));
  return {
    xs: [x],
    ys: [low, high],
    tightX: true,
    entries: entry(name, color, "area"),
    under,
    rows,
  };
}

/**
 * Dots, coloured by `color` or by `values` on a `scale`. `low` and `high` give error bars, `shift`
 * moves a dot within its category, and `text` is written beside or `above` it where there is room.
 * @param {PointsOptions} options
 * @returns {Layer}
 */
export function points({
  x,
  y,
  low,
  high,
  name,
  labels,
  text: words,
  above = false,
  color = COLORS.blue,
  values,
  scale,
  size = 8,
  opacity = 0.9,
  hollow = false,
  selected = false,
  shift = 0,
  onPick,
}) {
  const indexes = range(y.length);
  /** @param {number} i */
  const colorOf = (i) =>
    (typeof color === "object" && color[i]) ||
    scale?.color(values?.[i]) ||
    (typeof color === "string" ? color : COLORS.blue);
  /** @param {Axes} axes @param {number} i */
  const shifts = (axes, i) => (isSideways(axes) ? [0, itemOf(shift, i)] : [itemOf(shift, i), 0]);
  /** @param {Axes} axes @param {number} i */
  const placeOf = (axes, i) => [
    axes.x.place(x[i]) + shifts(axes, i)[0],
    axes.y.place(y[i]) + shifts(axes, i)[1],
  ];
  /** @param {Axes} axes @param {number} i */
  const pixelOf = (axes, i) => [
    axes.x.pixel(x[i], shifts(axes, i)[0]),
    axes.y.pixel(y[i], shifts(axes, i)[1]),
  ];
  /** @param {Axes} axes */
  const drawn = (axes) => indexes.filter((i) => isDrawable(pixelOf(axes, i)));
  /** @param {number} i */
  const styleOf = (i) => {
    const border = itemOf(selected, i)
      ? [COLORS.ink, 2.5]
      : itemOf(hollow, i)
        ? [colorOf(i), 1.5]
        : ["#1b243066", 0.5];
    return {
      color: itemOf(hollow, i) ? "#fff" : colorOf(i),
      borderColor: border[0],
      borderWidth: border[1],
      opacity,
    };
  };
  return {
    xs: [x],
    ys: [y],
    spread: present(low, high),
    scale,
    entries: [...entry(name, color, hollow === true ? "ring" : "dot"), ...entriesOf(scale)],
    under: (axes) =>
      low && high
        ? indexes.flatMap((i) => errorBar(axes, pixelOf(axes, i), low[i], high[i], colorOf(i)))
        : [],
    series: (axes) => ({
      type: "scatter",
      progressive: 0,
      data: drawn(axes)
        .sort((a, b) => Number(Boolean(itemOf(selected, a))) - Number(Boolean(itemOf(selected, b))))
        .map((i) => ({
          value: placeOf(axes, i),
          symbolSize: itemOf(size, i) + (itemOf(selected, i) ? 4 : 0),
          itemStyle: styleOf(i),
        })),
    }),
    over: (axes) =>
      words
        ? labelsBeside(
            drawn(axes).map((i) => ({
              at: pixelOf(axes, i),
              radius: itemOf(size, i) / 2 + (itemOf(selected, i) ? 3 : 0),
              words: words[i],
            })),
            axes.box,
            above,
          )
        : [],
    rows: () =>
      indexes.map((i) => ({
        series: name,
        label: labels?.[i] ?? words?.[i],
        x: x[i],
        y: y[i],
        low: low?.[i],
        high: high?.[i],
        value: values?.[i],
      })),
    find(axes, pointer) {
      const { index: i, distance } = nearest(y.length, (each) => pixelOf(axes, each), pointer);
      const lines = [
        labels?.[i] ?? words?.[i] ?? name,
        axes.x.describe(x[i]),
        axes.y.describe(y[i]),
        scale && `${scale.label}: ${format(values?.[i])}`,
      ];
      return { distance: distance - 4, lines, pick: onPick && (() => onPick(i)) };
    },
  };
}

/**
 * Whether values run along x, because the categories are on y.
 * @param {{x: {categories?: string[]}, y: {categories?: string[]}}} axes
 */
export const isSideways = (axes) => Boolean(axes.y.categories && !axes.x.categories);

/**
 * @param {Axes} axes
 * @param {Pixel} at
 * @param {number} low
 * @param {number} high
 * @param {string} color
 */
function errorBar(axes, [x, y], low, high, color) {
  const [from, to] = [low, high].map((value) =>
    isSideways(axes) ? [axes.x.pixel(value), y] : [x, axes.y.pixel(value)],
  );
  return isDrawable([...from, ...to]) ? [stroke(from, to, color, 1.5)] : [];
}

/**
 * Bars from zero, sideways if the categories are on y. `width` and `shift` are in axis units.
 * Upright bars that are `counted` bear their values where these fit, so that a 0 is seen.
 * @param {BarsOptions} options
 * @returns {Layer}
 */
export function bars({
  x,
  y,
  low,
  high,
  name,
  labels,
  color = COLORS.blue,
  width = 0.7,
  shift = 0,
  counted = false,
  onPick,
}) {
  const indexes = range(y.length);
  /** @type {(axes: Axes, i: number) => [Pixel, Pixel]} */
  const cornersOf = (axes, i) =>
    isSideways(axes)
      ? [
          [axes.x.pixel(0), axes.y.pixel(y[i], shift - width / 2)],
          [axes.x.pixel(x[i]), axes.y.pixel(y[i], shift + width / 2)],
        ]
      : [
          [axes.x.pixel(x[i], shift - width / 2), axes.y.pixel(0)],
          [axes.x.pixel(x[i], shift + width / 2), axes.y.pixel(y[i])],
        ];
  /** @param {Pixel[]} corners */
  const widthOf = ([a, b]) => Math.abs(a[0] - b[0]);
  /** @param {Pixel[]} corners */
  const middleOf = ([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  return {
    xs: [
      x,
      ...[-1, 1].map((side) => Array.from(x, (at) => Number(at) + shift + (side * width) / 2)),
    ],
    ys: [y],
    spread: present([0], low, high),
    fromZero: true,
    entries: entry(name, color, "block"),
    under: (axes) =>
      indexes
        .filter((i) => isDrawable(cornersOf(axes, i).flat()))
        .flatMap((i) => [
          rectangle(...cornersOf(axes, i), { fill: itemOf(color, i) }),
          ...(low && high
            ? errorBar(axes, middleOf(cornersOf(axes, i)), low[i], high[i], COLORS.ink)
            : []),
        ]),
    over: (axes) =>
      indexes
        .filter((i) => counted && isDrawable(cornersOf(axes, i).flat()))
        .filter((i) => textWidth(format(y[i]), 11) <= widthOf(cornersOf(axes, i)) + 1)
        .map((i) =>
          text(format(y[i]), axes.x.pixel(x[i], shift), axes.y.pixel(y[i]) - 8, {
            align: "center",
            size: 11,
          }),
        ),
    rows: () =>
      indexes.map((i) => ({
        series: name,
        label: labels?.[i],
        x: x[i],
        y: y[i],
        low: low?.[i],
        high: high?.[i],
      })),
    find(axes, pointer) {
      const i = indexes.find((each) => {
        const [a, b] = cornersOf(axes, each);
        return [0, 1].every(
          (k) => Math.abs(pointer[k] - (a[k] + b[k]) / 2) <= Math.abs(a[k] - b[k]) / 2 + 1,
        );
      });
      return i === undefined
        ? undefined
        : {
            distance: 8,
            lines: [labels?.[i] ?? name, axes.x.describe(x[i]), axes.y.describe(y[i])],
            pick: onPick && (() => onPick(i)),
          };
    },
  };
}

/**
 * For each category of `x`, a box from the first to the third quartile of its list of `values`.
 * @param {BoxesOptions} options
 * @returns {Layer}
 */
export function boxes({ x, values, name, color = COLORS.blue, width = 0.5, shift = 0 }) {
  const summaries = values.map((list, i) => ({
    series: name,
    label: "median and quartiles",
    x: x[i],
    y: quantile(list, 0.5),
    low: quantile(list, 0.25),
    high: quantile(list, 0.75),
    value: mean(list),
  }));
  /** @param {Axes} axes */
  const under = (axes) =>
    summaries
      .filter((box) => Number.isFinite(box.y))
      .flatMap((box) => {
        const [left, right] = [-1, 1].map((side) =>
          axes.x.pixel(box.x, shift + (side * width) / 2),
        );
        const [median, low, high] = [box.y, box.low, box.high].map((value) => axes.y.pixel(value));
        return [
          rectangle([left, low], [right, high], {
            fill: color,
            fillOpacity: 0.15,
            stroke: color,
            lineWidth: 1,
          }),
          stroke([left, median], [right, median], color, 3),
        ];
      });
  return {
    xs: [x],
    ys: values,
    entries: entry(name, color, "block"),
    under,
    rows: () => summaries,
  };
}

/**
 * Straight lines from (x, y) to (x2, y2), as of a dendrogram; with `head`, arrows.
 * @param {SegmentsOptions} options
 * @returns {Layer}
 */
export function segments({
  x,
  y,
  x2,
  y2,
  name,
  labels,
  color = COLORS.ink,
  width = 1.2,
  head = false,
}) {
  const indexes = range(x.length);
  /** @param {Axes} axes @param {number} i */
  const shapesOf = (axes, i) => {
    const [from, to] = [
      [axes.x.pixel(x[i]), axes.y.pixel(y[i])],
      [axes.x.pixel(x2[i]), axes.y.pixel(y2[i])],
    ];
    if (!isDrawable([...from, ...to])) return [];
    if (!itemOf(head, i)) return [stroke(from, to, itemOf(color, i), itemOf(width, i))];
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    /** @param {Pixel} start @param {number} length @param {number} turn */
    const back = (start, length, turn) => [
      start[0] - length * Math.cos(angle + turn),
      start[1] - length * Math.sin(angle + turn),
    ];
    const tip = back(to, 5, 0);
    return [
      stroke(from, back(tip, 6, 0), itemOf(color, i), itemOf(width, i)),
      {
        type: "polygon",
        shape: { points: [tip, back(tip, 10, 0.4), back(tip, 10, -0.4)] },
        style: { fill: itemOf(color, i) },
      },
    ];
  };
  return {
    xs: [x, x2],
    ys: [y, y2],
    entries: entry(name, color, "line"),
    under: (axes) => indexes.flatMap((i) => shapesOf(axes, i)),
    rows: () =>
      indexes.map((i) => ({
        series: name,
        label: labels?.[i],
        x: x[i],
        y: y[i],
        x2: x2[i],
        y2: y2[i],
      })),
  };
}
