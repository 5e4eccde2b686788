import assert from "node:assert/strict";
import { test } from "node:test";
import { filterOf, sortedBy } from "heschl/rows";

const ROWS = [
  { channel: "A10", roi: "PAC", p: 0.05, Z: -2 },
  { channel: "A2", roi: "AAC", p: 1e-12, Z: 7 },
  { channel: "B1", roi: "n/a", p: NaN, Z: NaN },
  { channel: "A1", roi: "AAC", p: 0.3, Z: 1 },
];
const namesOf = (rows) => rows.map((row) => row.channel).join(" ");

for (const [query, passing] of [
  ["", "A10 A2 B1 A1"],
  ["a1", "A10 A1"],
  ["channel=a1", "A1"],
  ["p<0.05", "A2"],
  ["p <= 0.05", "A10 A2"],
  ["p>=.05", "A10 A1"],
  ["p=0.30", "A1"],
  ["p=n/a", "B1"],
  ["p<1e-10", "A2"],
  ["Z<−1", "A10"],
  ["roi=AAC p>0.05", "A1"],
  ["unknown<1", ""],
]) {
  test(`the filter "${query}" passes "${passing}"`, () => {
    assert.equal(namesOf(ROWS.filter(filterOf(query, Object.keys(ROWS[0])))), passing);
  });
}

test("names sort by their numbers, and missing values come last either way", () => {
  assert.equal(namesOf(sortedBy(ROWS, "channel", 1)), "A1 A2 A10 B1");
  assert.equal(namesOf(sortedBy(ROWS, "p", 1)), "A2 A10 A1 B1");
  assert.equal(namesOf(sortedBy(ROWS, "p", -1)), "A1 A10 A2 B1");
  assert.equal(namesOf(sortedBy(ROWS, "roi", -1)), "A10 A2 A1 B1");
  assert.equal(namesOf(ROWS), "A10 A2 B1 A1");
});
