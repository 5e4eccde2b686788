import assert from "node:assert/strict";
import { test } from "node:test";
import { unpack } from "heschl/packing";

const base64 = (numbers) => Buffer.from(numbers.buffer).toString("base64");
const unpacked = (packing, length, numbers, ranges) => [
  ...unpack({ packing, length, bytes: base64(numbers), ranges: ranges && base64(ranges) }),
];

test("whole numbers are running sums of Protocol Buffers' signed varints", () => {
  // The differences 1, -2, 75, 0 and -2^28, which zigzag makes 2, 3, 150, 0 and 2^29 - 1.
  const bytes = Uint8Array.of(0x02, 0x03, 0x96, 0x01, 0x00, 0xff, 0xff, 0xff, 0xff, 0x01);
  assert.deepEqual(unpacked("whole", 5, bytes), [1, -1, 74, 74, 74 - 2 ** 28]);
});

test("floating-point numbers are little-endian", () => {
  assert.deepEqual(unpacked("single", 1, Uint8Array.of(0, 0, 0xc0, 0xbf)), [-1.5]);
  assert.deepEqual(unpacked("double", 2, Float64Array.of(1e-300, NaN)), [1e-300, NaN]);
});

test("rounded rows each have a lowest value and a step, and the top level is missing", () => {
  const ranges = Float64Array.of(10, 0.5, -1, 2);
  assert.deepEqual(unpacked("rounded", 4, Uint8Array.of(0, 254, 255, 3), ranges), [
    10,
    137,
    NaN,
    5,
  ]);
  assert.deepEqual(unpacked("rounded", 4, Uint16Array.of(255, 65535, 0, 1000), ranges), [
    137.5,
    NaN,
    -1,
    1999,
  ]);
});
