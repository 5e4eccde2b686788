// Unpacks the numbers that Packing.java wrote.

/** @param {Packed} packed @returns {Unpacked} */
export function unpack({ packing, length, bytes, ranges = "" }) {
  const raw = fromBase64(bytes);
  if (packing === "whole") return fromDifferences(raw, length);
  if (packing === "single") return new Float32Array(raw.buffer);
  if (packing === "double") return new Float64Array(raw.buffer);
  const levels = raw.length === length ? raw : new Uint16Array(raw.buffer);
  return fromLevels(levels, new Float64Array(fromBase64(ranges).buffer));
}

/** @param {string} text */
function fromBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** @param {Uint8Array} bytes @param {number} length */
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

/** @param {Uint8Array | Uint16Array} levels @param {Float64Array} ranges */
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
