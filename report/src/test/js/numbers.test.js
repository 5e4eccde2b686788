import assert from "node:assert/strict";
import { test } from "node:test";
import { extent, format, formatP, groupBy, itemOf, mean, quantile, toTsv } from "heschl/numbers";
import { assertNear } from "./near.js";

test("quantiles are those of numpy.quantile, without what is not finite", () => {
  const values = [3, 1, 4, NaN, 1, 5, 9, 2, Infinity, 6];
  assertNear(
    [0, 0.25, 0.5, 0.9, 1].map((fraction) => quantile(values, fraction)),
    [1, 1.75, 3.5, 6.9, 9],
  );
  assert.equal(quantile([10, 9, 100], 0.5), 10);
  assert.equal(quantile([], 0.5), NaN);
});

test("summaries leave out what is not a finite number", () => {
  assert.deepEqual(extent([2, NaN, -3, "n/a", undefined, Infinity]), [-3, 2]);
  assert.deepEqual(extent([]), [Infinity, -Infinity]);
  assert.equal(mean(Float32Array.of(1, NaN, 4)), 2.5);
});

test("numbers are spelt to three digits, with a true minus", () => {
  const spellings = [
    [0, "0"],
    [0.012345, "0.0123"],
    [-2.5, "−2.5"],
    [999.6, "1000"],
    [12345.6, "12346"],
    [1.234e-7, "1.23e−7"],
    [4e12, "4e+12"],
    [NaN, "n/a"],
    [undefined, "n/a"],
    ["A1-A2", "A1-A2"],
  ];
  for (const [value, text] of spellings) assert.equal(format(value), text);
});

test("a p value keeps its side of 0.05", () => {
  assert.deepEqual([0.0004, 0.0333, 0.0496, 0.0504, 0.049999, 0.050001].map(formatP), [
    "p < 0.001",
    "p = 0.033",
    "p = 0.0496",
    "p = 0.0504",
    "p = 0.049999",
    "p = 0.050001",
  ]);
});

test("rows are grouped in the order of first sight", () => {
  const rows = [
    { side: "R", n: 1 },
    { side: "L", n: 2 },
    { side: "R", n: 3 },
  ];
  assert.deepEqual(
    [...groupBy(rows, "side")],
    [
      ["R", [rows[0], rows[2]]],
      ["L", [rows[1]]],
    ],
  );
  assert.deepEqual([...groupBy(rows, (row) => row.n > 1).keys()], [false, true]);
});

test("a text is one value for all items, not a list of letters", () => {
  assert.deepEqual([itemOf("#fff", 2), itemOf([4, 5, 6], 2)], ["#fff", 6]);
});

test("a saved table has no empty column, no noise of single precision and no formula", () => {
  const rows = [
    { x: Math.fround(0.1), label: "=1+1", low: undefined },
    { x: NaN, label: 'a\t"b"' },
  ];
  assert.equal(toTsv(rows, { x: "Time (s)" }), 'Time (s)\tlabel\n0.1\t\'=1+1\nn/a\t"a ""b"""\n');
});
