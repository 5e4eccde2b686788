import assert from "node:assert/strict";

/** Asserts that two lists of numbers agree, item by item. */
export function assertNear(actual, expected, tolerance = 1e-12) {
  assert.equal(actual.length, expected.length);
  expected.forEach((value, i) =>
    assert.ok(Math.abs(actual[i] - value) <= tolerance, `[${actual}] is not [${expected}]`),
  );
}
