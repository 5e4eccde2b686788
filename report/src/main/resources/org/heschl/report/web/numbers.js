// Summaries and spellings of numbers. Every summary leaves out what is not finite.

export const range = (length) => Array.from({ length }, (_, i) => i);
export const column = (rows, name) => rows.map((row) => row[name]);
export const distinct = (rows, name) => [...new Set(column(rows, name))];

/** Item i of a list, or the one value that stands for all items. */
export const itemOf = (given, i) =>
  given !== null && typeof given === "object" ? given[i] : given;

/** A Map from each value of a column, or of a function of the row, to its rows. */
export function groupBy(rows, key) {
  const groups = new Map();
  for (const row of rows) {
    const name = typeof key === "function" ? key(row) : row[key];
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name).push(row);
  }
  return groups;
}

const finite = (values) => Array.from(values).filter(Number.isFinite);

/** [lowest, highest], or [Infinity, -Infinity] of nothing. */
export function extent(values) {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  return [lowest, highest];
}

export function mean(values) {
  const kept = finite(values);
  return kept.reduce((sum, value) => sum + value, 0) / kept.length;
}

/** The standard deviation (divisor n - 1) over the root of n; NaN for one value. */
export function standardError(values) {
  const kept = finite(values);
  const centre = mean(kept);
  const squares = kept.reduce((sum, value) => sum + (value - centre) ** 2, 0);
  return Math.sqrt(squares / (kept.length - 1) / kept.length);
}

/** Interpolated linearly, as NumPy does. */
export function quantile(values, fraction) {
  const sorted = finite(values).sort((a, b) => a - b);
  const place = fraction * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

/** The mean of equally long curves, and one standard error either side: {y, low, high}. */
export function meanBand(curves) {
  const across = range(curves[0]?.length ?? 0).map((i) => curves.map((curve) => curve[i]));
  const y = across.map(mean);
  const errors = across.map(standardError);
  return { y, low: y.map((v, i) => v - errors[i]), high: y.map((v, i) => v + errors[i]) };
}

/** Spells a number for the eye; a text is returned as it is. */
export function format(value, digits = 3) {
  if (typeof value !== "number") return String(value ?? "n/a");
  if (Number.isNaN(value)) return "n/a";
  const size = Math.abs(value);
  const rounded = size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  const plain = size === 0 || (size >= 0.99e-4 && size < 1e9);
  const text = plain ? String(rounded) : Number(value.toPrecision(digits)).toExponential();
  return text.replaceAll("-", "−");
}

/** Gives "p = 0.033" or "p < 0.001", with the digits that show its side of 0.05. */
export function formatP(p) {
  return p < 0.001 ? "p < 0.001" : `p = ${format(p, Math.abs(p - 0.05) < 0.0005 ? 4 : 2)}`;
}

/** Spells rows as a TSV file, under the given headings where a column has one. */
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
