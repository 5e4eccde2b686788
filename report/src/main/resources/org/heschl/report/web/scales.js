// Colours that stay apart under the common kinds of colour blindness.
import { extent } from "heschl/numbers";
import { transformOf } from "heschl/ticks";

/** Okabe and Ito's palette, the two hemispheres' colours in every report, and some neutrals. */
export const COLORS = {
  blue: "#0072b2",
  orange: "#e69f00",
  green: "#009e73",
  red: "#d55e00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  yellow: "#f0e442",
  L: "#e69f00",
  R: "#0072b2",
  ink: "#1b2430",
  grey: "#8a94a0",
  missing: "#cfd4da",
  grid: "#e9ecf0",
};

const { blue, orange, green, red, purple, sky, yellow } = COLORS;
const CATEGORIES = [
  blue,
  orange,
  green,
  red,
  purple,
  sky,
  yellow,
  "#332288",
  "#882255",
  "#999933",
  "#000000",
  "#8c6d31",
];

// Even steps along viridis, and along ColorBrewer's red to blue.
const VIRIDIS = ramp([
  "#440154",
  "#48186a",
  "#472d7b",
  "#424086",
  "#3b528b",
  "#33638d",
  "#2c728e",
  "#26828e",
  "#21918c",
  "#1fa088",
  "#28ae80",
  "#3fbc73",
  "#5ec962",
  "#84d44b",
  "#addc30",
  "#d8e219",
  "#fde725",
]);
const BLUE_TO_RED = ramp([
  "#053061",
  "#2166ac",
  "#4393c3",
  "#92c5de",
  "#d1e5f0",
  "#f7f7f7",
  "#fddbc7",
  "#f4a582",
  "#d6604d",
  "#b2182b",
  "#67001f",
]);

/**
 * 256 colours through the stops.
 * @param {string[]} stops
 */
function ramp(stops) {
  /** @param {number} stop @param {number} c */
  const channel = (stop, c) => parseInt(stops[stop].slice(1 + 2 * c, 3 + 2 * c), 16);
  return Array.from({ length: 256 }, (_, i) => {
    const place = (i / 255) * (stops.length - 1);
    const mixed = [0, 1, 2].map(
      (c) =>
        channel(Math.floor(place), c) * (1 - (place % 1)) +
        channel(Math.ceil(place), c) * (place % 1),
    );
    return `#${mixed.map((level) => Math.round(level).toString(16).padStart(2, "0")).join("")}`;
  });
}

/**
 * @param {string[]} colors
 * @param {string} label
 * @param {number[]} range
 * @param {{log?: boolean, reverse?: boolean}} options
 * @returns {ContinuousScale}
 */
function continuous(colors, label, [min, max], { log = false, reverse = false } = {}) {
  if (!(min <= max)) [min, max] = log ? [1, 2] : [0, 1];
  if (min === max) [min, max] = log ? [min / 2, max * 2] : [min - 0.5, max + 0.5];
  // Under two octaves a logarithmic colour bar would have too few round ticks.
  const transform = transformOf(log && max >= 4 * min, min, max);
  const [from, to] = [transform.to(min), transform.to(max)];
  const ordered = reverse ? [...colors].reverse() : colors;
  /** @type {Scale["color"]} */
  const color = (value) => {
    const fraction = (transform.to(Number(value)) - from) / (to - from);
    return Number.isNaN(fraction)
      ? COLORS.missing
      : ordered[Math.round(255 * Math.min(1, Math.max(0, fraction)))];
  };
  return { label, color, colors: ordered, transform, from, to };
}

/**
 * A scale over the range of some values, such as [0, 1]; options: {log, reverse}. NaN is grey.
 * @param {string} label
 * @param {Numbers} values
 * @param {{log?: boolean, reverse?: boolean}} [options]
 */
export const sequential = (label, values, options) =>
  continuous(VIRIDIS, label, extent(values), options);

/**
 * A scale from black to white, for a picture.
 * @param {string} label
 * @param {Numbers} values
 */
export const greys = (label, values) =>
  continuous(ramp(["#000000", "#ffffff"]), label, extent(values));

/**
 * A scale from blue through white at zero to red, as far as the largest size among the values.
 * @param {string} label
 * @param {Numbers} values
 */
export function diverging(label, values) {
  const [lowest, highest] = extent(values);
  const limit = Math.max(-lowest, highest, 0) || 1;
  return continuous(BLUE_TO_RED, label, [-limit, limit]);
}

/**
 * A colour for each name, and grey for anything else. After twelve, the colours repeat.
 * @template {Value} Name
 * @param {string} label
 * @param {Name[]} names
 * @param {string[]} colors
 * @returns {CategoricalScale<Name>}
 */
export function categorical(label, names, colors = CATEGORIES) {
  /** @type {Map<Value | undefined, string>} */
  const byName = new Map(names.map((name, i) => [name, colors[i % colors.length]]));
  return { label, names, color: (name) => byName.get(name) ?? COLORS.missing };
}

/**
 * Whether a scale has a colour bar.
 * @param {Scale | undefined} scale
 * @returns {scale is ContinuousScale}
 */
export const isContinuous = (scale) => scale?.colors !== undefined;
