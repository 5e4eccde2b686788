// Filters and sorts the rows of a table.

const collator = new Intl.Collator("en", { numeric: true });

/** @type {Record<string, (cell: number, limit: number) => boolean>} */
const COMPARISONS = {
  "<": (cell, limit) => cell < limit,
  "<=": (cell, limit) => cell <= limit,
  ">": (cell, limit) => cell > limit,
  ">=": (cell, limit) => cell >= limit,
};

/** @param {unknown} cell */
export const isMissing = (cell) => cell == null || cell === "n/a" || Number.isNaN(cell);

/**
 * The test that a row must pass: each term of the query is a comparison, such as p<0.05 or roi=AAC,
 * or else a word that one of the named columns must hold. Case does not matter.
 * @param {string} query
 * @param {string[]} names
 * @returns {(row: Row) => boolean}
 */
export function filterOf(query, names) {
  const tests = query
    .toLowerCase()
    .replaceAll("−", "-")
    .replace(/\s*([<>=])\s*/g, "$1")
    .split(/\s+/)
    .filter(Boolean)
    .map((term) => testOf(term, names));
  return (row) => tests.every((test) => test(row));
}

/**
 * @param {string} term
 * @param {string[]} names
 * @returns {(row: Row) => boolean}
 */
function testOf(term, names) {
  /** @param {unknown} cell */
  const spelt = (cell) => (isMissing(cell) ? "n/a" : String(cell).toLowerCase());
  const [, typed, sign, limit] = term.match(/^(\w+)([<>]=?|=)(.+)$/) ?? [];
  const name = names.find((each) => each.toLowerCase() === typed);
  if (!name) return (row) => names.some((each) => spelt(row[each]).includes(term));
  if (sign === "=") return (row) => row[name] === Number(limit) || spelt(row[name]) === limit;
  return (row) => COMPARISONS[sign](row[name], Number(limit));
}

/**
 * A copy in the order of one column, with "A2" before "A10". Missing values come last either way.
 * @param {Row[]} rows
 * @param {string} name
 * @param {number} sign 1 for rising, -1 for falling
 */
export const sortedBy = (rows, name, sign) =>
  [...rows].sort(
    ({ [name]: a }, { [name]: b }) =>
      Number(isMissing(a)) - Number(isMissing(b)) ||
      sign * (typeof a === "number" ? a - b : collator.compare(a, b)) ||
      0,
  );
