// Reads the tables, arrays and values that PageData.java wrote into the page.
import { part } from "heschl/dom";
import { unpack } from "heschl/packing";

/** @type {PageData} */
const stored = JSON.parse(part("#data").textContent);
const tables = new Map();
const arrays = new Map();

/**
 * Whether the page holds a table with rows, or an array, of this name.
 * @param {string} name
 */
export function has(name) {
  return stored.tables[name]?.[0].length > 0 || Object.hasOwn(stored.arrays, name);
}

/**
 * A table's rows, as objects keyed by column; none if its step did not run.
 * A missing number is NaN, and a missing text "n/a".
 * @param {string} name
 * @returns {Row[]}
 */
export function table(name) {
  if (!tables.has(name)) tables.set(name, rowsOf(stored.tables[name] ?? []));
  return tables.get(name);
}

/**
 * What a table's declaration says of a column: its `meaning` and `unit`.
 * @param {string} tableName
 * @param {string} name
 */
export const aboutColumn = (tableName, name) =>
  stored.tables[tableName]?.find((column) => column.name === name);

/**
 * An array, or undefined: its `shape`, flat `values`, the entries of its JSON as `about`, and
 * `at(i, j, ...)`, the flat values under some leading indexes.
 * @param {string} name
 * @returns {StoredArray}
 */
export function array(name) {
  if (!arrays.has(name) && Object.hasOwn(stored.arrays, name)) {
    const { shape, about } = stored.arrays[name];
    const values = unpack(stored.arrays[name]);
    /** @type {StoredArray["at"]} */
    const at = (...indexes) => {
      const size = shape.slice(indexes.length).reduce((a, b) => a * b, 1);
      const block = indexes.reduce((sum, index, axis) => sum * shape[axis] + index, 0);
      return values.subarray(block * size, (block + 1) * size);
    };
    arrays.set(name, { shape, about, values, at });
  }
  return arrays.get(name);
}

/**
 * What the section passed to Page.value.
 * @param {string} name
 */
export const value = (name) => stored.values[name];

/** @param {PackedColumn[]} columns */
function rowsOf(columns) {
  /** @type {Row[]} */
  const rows = Array.from({ length: columns[0]?.length ?? 0 }, () => ({}));
  for (const column of columns) {
    const { name, texts } = column;
    unpack(column).forEach((cell, row) => (rows[row][name] = texts ? texts[cell] : cell));
  }
  return rows;
}
