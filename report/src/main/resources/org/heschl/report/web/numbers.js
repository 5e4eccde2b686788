// Summaries and spellings of numbers. Every summary leaves out what is not finite.

/** @param {number} length */
export const range = (length) => Array.from({ length }, (_, i) => i);
/** @param {Row[]} rows @param {string} name */
export const column = (rows, name) => rows.map((row) => row[name]);
/** @param {Row[]} rows @param {string} name */
export const distinct = (rows, name) => [...new Set(column(rows, name))];

/**
 * Item i of a list, or the one value that stands for all items.
 * @template {string | number | boolean | undefined} T
 * @param {Each<T>} given
 * @param {number} i
 * @returns {T}
 */
export const itemOf = (given, i) =>
  /** @type {T} */ (given !== null && typeof given === "object" ? given[i] : given);

/**
 * A Map from each value of a column, or of a function of the row, to its rows.
 * @template {Row} R
 * @template [Key=R[string]]
 * @param {R[]} rows
 * @param {string | ((row: R) => Key)} key
 * @returns {Map<Key, R[]>}
 */
export function groupBy(rows, key) {
  const groups = new Map();
  for (const row of rows) {
    const name = typeof key === "function" ? key(row) : row[key];
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name).push(row);
  }
  return groups;
}

/** @param {Numbers} values */
const finite = (values) => Array.from(values).filter(Number.isFinite);

/**
 * [lowest, highest], or [Infinity, -Infinity] of nothing.
 * @param {Iterable<Value | undefined>} values
 */
export function extent(values) {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const value of values) {
    if (typeof value !== "number" || !Number.isFinite(value)) continue;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  return [lowest, highest];
}

/** @param {Numbers} values */
export function mean(values) {
  const kept = finite(values);
  return kept.reduce((sum, value) => sum + value, 0) / kept.length;
}

/**
 * Interpolated linearly, as NumPy does.
 * @param {Numbers} values
 * @param {number} fraction
 */
export function quantile(values, fraction) {
  const sorted = finite(values).sort((a, b) => a - b);
  const place = fraction * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

/**
 * Spells a number for the eye; a text is returned as it is.
 * @param {unknown} value
 * @param {number} digits
 */
export function format(value, digits = 3) {
  if (typeof value !== "number") return String(value ?? "n/a");
  if (Number.isNaN(value)) return "n/a";
  const size = Math.abs(value);
  const rounded = size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  const plain = size === 0 || (size >= 0.99e-4 && size < 1e9);
  const text = plain ? String(rounded) : Number(value.toPrecision(digits)).toExponential();
  return text.replaceAll("-", "−");
}

/**
 * Gives "p = 0.033" or "p < 0.001", with the digits that show its side of 0.05.
 * @param {number} p
 */
export function formatP(p) {
  if (p < 0.001) return "p < 0.001";
  const digits = [2, 4, 6].find((each) => Number(p.toPrecision(each)) !== 0.05);
  return `p = ${format(p, digits)}`;
}

/**
 * Spells rows as a TSV file, under the given headings where a column has one.
 * @param {Row[]} rows
 * @param {Record<string, string | undefined>} headings
 */
export function toTsv(rows, headings = {}) {
  const filled = new Set();
  for (const row of rows) {
    for (const name in row) if (row[name] !== undefined) filled.add(name);
  }
  const names = [...filled];
  const lines = [
    names.map((name) => headings[name] ?? name),
    ...rows.map((row) => names.map((name) => row[name])),
  ];
  return lines.map((cells) => `${cells.map(tsvCell).join("\t")}\n`).join("");
}

/** @param {unknown} cell */
function tsvCell(cell) {
  if (typeof cell === "number") {
    if (Number.isNaN(cell)) return "n/a";
    const isSingle = Math.fround(cell) === cell && !Number.isInteger(cell);
    return String(Number(cell.toPrecision(isSingle ? 7 : 12)));
  }
  // A leading sign would make a spreadsheet run the text as a formula.
  const text = String(cell ?? "n/a")
    .replace(/[\t\r\n]/g, " ")
    .replace(/^[=+\-@]/, "'$&");
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}
