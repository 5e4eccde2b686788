// Reads the tables, arrays and values that PageData.java and Packing.java wrote into the page.

const stored = JSON.parse(document.getElementById("data").textContent);
const tables = new Map();
const arrays = new Map();

/** Whether the page holds a table with rows, or an array, of this name. */
export function has(name) {
  return stored.tables[name]?.[0].length > 0 || Object.hasOwn(stored.arrays, name);
}

/**
 * A table's rows, as objects keyed by column; none if its step did not run.
 * A missing number is NaN, and a missing text "n/a".
 */
export function table(name) {
  if (!tables.has(name)) tables.set(name, rowsOf(stored.tables[name] ?? []));
  return tables.get(name);
}

/**
 * An array, or undefined: its `shape`, flat `values`, the entries of its JSON as `about`, and
 * `at(i, j, ...)`, the flat values under some leading indexes.
 */
export function array(name) {
  if (!arrays.has(name) && Object.hasOwn(stored.arrays, name)) {
    const { shape, about } = stored.arrays[name];
    const values = unpack(stored.arrays[name]);
    const at = (...indexes) => {
      const size = shape.slice(indexes.length).reduce((a, b) => a * b, 1);
      const block = indexes.reduce((sum, index, axis) => sum * shape[axis] + index, 0);
      return values.subarray(block * size, (block + 1) * size);
    };
    arrays.set(name, { shape, about, values, at });
  }
  return arrays.get(name);
}

/** What the section passed to Page.value. */
export const value = (name) => stored.values[name];

function rowsOf(columns) {
  const rows = Array.from({ length: columns[0]?.length ?? 0 }, () => ({}));
  for (const column of columns) {
    const { name, texts } = column;
    unpack(column).forEach((cell, row) => (rows[row][name] = texts ? texts[cell] : cell));
  }
  return rows;
}

function unpack({ packing, length, bytes, ranges }) {
  const raw = fromBase64(bytes);
  if (packing === "whole") return fromDifferences(raw, length);
  if (packing === "single") return new Float32Array(raw.buffer);
  if (packing === "double") return new Float64Array(raw.buffer);
  const levels = raw.length === length ? raw : new Uint16Array(raw.buffer);
  return fromLevels(levels, new Float64Array(fromBase64(ranges).buffer));
}

function fromBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

function fromDifferences(bytes, length) {
  const values = new Int32Array(length);
  for (let i = 0, next = 0, previous = 0; i < length; i++) {
    let bits = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = bytes[next] >= 0x80;
      bits |= (bytes[next++] & 0x7f) << shift;
    }
    values[i] = previous += (bits >>> 1) ^ -(bits & 1);
  }
  return values;
}

function fromLevels(levels, ranges) {
  const missing = 256 ** levels.BYTES_PER_ELEMENT - 1;
  const rowLength = levels.length / (ranges.length / 2);
  const values = new Float32Array(levels.length);
  for (let i = 0; i < values.length; i++) {
    const row = Math.floor(i / rowLength);
    values[i] = levels[i] === missing ? NaN : ranges[2 * row] + levels[i] * ranges[2 * row + 1];
  }
  return values;
}
