// Round numbers along axes and colour bars.
import { format } from "heschl/numbers";

/**
 * Maps values to evenly spaced places and back. On a logarithmic scale whole places are round
 * values: powers of ten over a wide range, else octaves, which for sounds are 250, 500, 1000 Hz.
 * @param {boolean} log
 * @param {number} min
 * @param {number} max
 * @returns {Transform}
 */
export function transformOf(log, min, max) {
  if (!log) return { log, to: (value) => value, from: (place) => place };
  const base = max / min > 1000 ? 10 : 2;
  const unit = base === 2 && min >= 50 ? 125 : 1;
  return {
    log,
    to: (value) => Math.log(value / unit) / Math.log(base),
    from: (place) => unit * base ** place,
  };
}

/**
 * The smallest round step that cuts a span into at most so many parts.
 * @param {number} span
 * @param {number} parts
 * @param {boolean} whole
 */
export function roundStep(span, parts, whole = false) {
  const rough = span / Math.max(1, parts);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.999) ?? 10);
  return whole ? Math.max(1, step) : step;
}

/**
 * The multiples of a step from one place to another.
 * @param {number} step
 * @param {number} from
 * @param {number} to
 */
export function multiples(step, from, to) {
  const first = Math.ceil(from / step - 1e-6);
  const length = Math.floor(to / step + 1e-6) - first + 1;
  return Array.from({ length }, (_, i) => (first + i) * step);
}

/** @param {Transform} transform @param {number} place */
export const tickLabel = (transform, place) => format(transform.from(place), transform.log ? 3 : 6);
