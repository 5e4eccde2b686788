import assert from "node:assert/strict";
import { test } from "node:test";
import { COLORS, categorical, diverging, sequential } from "heschl/scales";
import { multiples, roundStep, tickLabel, transformOf } from "heschl/ticks";
import { assertNear } from "./near.js";

const levelsOf = (color) => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

function logarithmicTicks(min, max) {
  const transform = transformOf(true, min, max);
  return multiples(1, transform.to(min), transform.to(max)).map((at) => tickLabel(transform, at));
}

test("steps are 1, 2 or 5 times a power of ten", () => {
  assertNear(
    [roundStep(10, 10), roundStep(10, 6), roundStep(0.3, 7), roundStep(600, 1)],
    [1, 2, 0.05, 1000],
  );
  assert.equal(roundStep(2, 10, true), 1);
});

test("ticks include both ends despite rounding", () => {
  assertNear(multiples(0.1, -0.3, 0.3), [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
  assert.deepEqual(multiples(5, 1, 4), []);
});

test("logarithmic ticks are octaves, those of an audiogram for sounds, or decades", () => {
  assert.deepEqual(logarithmicTicks(2, 40), ["2", "4", "8", "16", "32"]);
  assert.deepEqual(logarithmicTicks(200, 4000), ["250", "500", "1000", "2000", "4000"]);
  assert.deepEqual(logarithmicTicks(1e-4, 1), ["0.0001", "0.001", "0.01", "0.1", "1"]);
});

test("a sequential scale is Matplotlib's viridis, to 4 levels in 255", () => {
  const scale = sequential("", [20, NaN, 10]);
  const viridis = {
    10: "#440154",
    11: "#482475",
    13: "#355f8d",
    15: "#21918c",
    17: "#44bf70",
    19: "#bddf26",
    20: "#fde725",
  };
  for (const [value, color] of Object.entries(viridis)) {
    assertNear(levelsOf(scale.color(Number(value))), levelsOf(color), 4);
  }
  assert.deepEqual([5, 25, NaN].map(scale.color), [viridis[10], viridis[20], COLORS.missing]);
});

test("the middle of a logarithmic scale is the geometric mean", () => {
  assertNear(
    levelsOf(sequential("", [100, 6400], { log: true }).color(800)),
    levelsOf("#21918c"),
    2,
  );
});

test("a diverging scale is white at zero, wherever the values lie", () => {
  const scale = diverging("", [1, 4]);
  assertNear(levelsOf(scale.color(0)), levelsOf("#f7f7f7"), 2);
  assert.deepEqual([-4, 4].map(scale.color), ["#053061", "#67001f"]);
});

test("a category keeps its colour, and a stranger is grey", () => {
  assert.deepEqual(["b", "c"].map(categorical("", ["a", "b"]).color), ["#e69f00", COLORS.missing]);
});
