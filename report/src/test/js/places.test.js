import assert from "node:assert/strict";
import { test } from "node:test";
import { Camera, VIEWS } from "heschl/camera";
import { outlineOf } from "heschl/mesh";
import { onScalp } from "heschl/scalp";
import { assertNear } from "./near.js";

test("scalp electrodes lie where a BioSemi cap has them", () => {
  // MNE's montage biosemi64, by angle from the vertex, with the ring through T8 at radius 1.
  const cap = {
    Fp1: [-0.31, 0.95],
    F7: [-0.81, 0.59],
    F3: [-0.41, 0.51],
    Fz: [0, 0.5],
    FC4: [0.48, 0.26],
    C3: [-0.5, 0],
    T8: [1, 0],
    CP5: [-0.73, -0.28],
    P4: [0.41, -0.51],
    PO7: [-0.59, -0.81],
    O2: [0.31, -0.95],
    Oz: [0, -1],
  };
  for (const [name, place] of Object.entries(cap)) {
    assertNear([onScalp(name).x, onScalp(name).y], place, 0.03);
  }
  assert.deepEqual(onScalp("EEG T3"), onScalp("T7"));
  assert.equal(onScalp("LH3"), undefined);
});

test("each standard view shows the head the right way round", () => {
  const [right, front, up] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const [toLeft, toRight, toTop] = [
    [-1, 0],
    [1, 0],
    [0, -1],
  ];
  const camera = new Camera();
  camera.box = { left: -1, right: 1, top: -1, bottom: 1 };
  for (const [view, direction, onPage] of [
    ["Left", front, toLeft],
    ["Left", up, toTop],
    ["Right", front, toRight],
    ["Top", right, toRight],
    ["Top", front, toTop],
    ["Bottom", right, toLeft],
    ["Front", right, toLeft],
    ["Back", right, toRight],
  ]) {
    camera.turnTo(...VIEWS[view]);
    assertNear(camera.pixelOf(direction), onPage);
  }
});

test("a fitted camera fills its box up to the margins", () => {
  const camera = new Camera();
  camera.box = { left: 0, right: 220, top: 0, bottom: 400 };
  camera.turnTo(...VIEWS.Top);
  const corners = [
    [10, 0, 5],
    [30, 10, 7],
  ];
  camera.fit(corners, [10, 10]);
  assertNear(
    corners.flatMap((corner) => camera.pixelOf(corner)),
    [10, 250, 210, 150],
    1e-9,
  );
});

test("an outline crosses the middles of the edges that leave the region", () => {
  const square = { vertices: [0, 0, 0, 2, 0, 0, 0, 2, 0, 2, 2, 0], faces: [0, 1, 2, 1, 3, 2] };
  assert.deepEqual(outlineOf({ ...square, outline: [1, 0, 0, 0] }), [
    [
      [1, 0, 0],
      [0, 1, 0],
    ],
  ]);
  assert.deepEqual(outlineOf(square), []);
});
