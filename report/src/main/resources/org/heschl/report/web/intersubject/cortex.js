// The significant pairs on a template's cortex.
import { COLORS, array, extent, figure, has, scene, sequential, table } from "heschl/toolkit";
import { hasAreas, shaded } from "heschl/intersubject/areas";
import { band, bandName, endsOf, evidence, passes, test } from "heschl/intersubject/study";

/** The paper marks this sum, which stands for p = 0.01, on its colour bars. */
const LEAST_SUM = 2;
const MOST_DOTS = 2000;
const MOST_ARROWS = 12;
const BAND_COLORS = [COLORS.sky, COLORS.orange, COLORS.green, COLORS.red, "#f0e442"];
const SEVERAL = COLORS.purple;

const maps = has("cortex_evidence") ? array("cortex_evidence") : undefined;

function sumsOf(name, condition) {
  const { about } = maps;
  return maps.at(
    about.test.indexOf(test.value),
    about.band.indexOf(name),
    about.condition.indexOf(condition),
  );
}

/** The hemispheres, each with what `paint` makes of its span of the vertices. */
function surfaces(paint) {
  let first = 0;
  return ["L", "R"]
    .filter((hemisphere) => has(`hemi-${hemisphere}_brain_vertices`))
    .map((hemisphere) => {
      const [vertices, faces] = ["vertices", "faces"].map(
        (part) => array(`hemi-${hemisphere}_brain_${part}`).values,
      );
      const from = first;
      first += vertices.length / 3;
      return { hemisphere, vertices, faces, ...paint(from, first) };
    });
}

const placeOf = (row) => ({ x: row.x_mm, y: row.y_mm, z: row.z_mm });

/** From the side that holds most pairs, whether or not any passed. */
const view =
  table("isc").reduce((sum, row) => sum + (Math.sign(row.x_mm) || 0), 0) > 0 ? "Right" : "Left";

function accumulated(condition) {
  figure({
    id: `cortex-${condition}`,
    title: `Accumulated significance ${condition === "task" ? "during the task" : "at rest"}`,
    caption:
      condition === "task"
        ? `Each black dot is a significant pair, whose −log10 p is spread over 10 mm of cortex. Sums under ${LEAST_SUM} are left bare. A sum also grows with the number of electrodes, and is no test.${hasAreas ? " Pale shades are functional areas." : ""} Compare figure 2A.`
        : "The control, on the same scale.",
    half: maps.about.condition.length > 1,
    height: 420,
    controls: [band, test],
    draw() {
      const sums = sumsOf(band.value, condition);
      const highest = maps.about.condition.map((each) => extent(sumsOf(band.value, each))[1]);
      const pairs = table("isc").filter(
        (row) => row.band === band.value && row.condition === condition && passes(row),
      );
      return shaded(
        scene({
          view,
          scale: sequential("Sum of −log10 p", [
            LEAST_SUM,
            2 * LEAST_SUM,
            ...highest.filter((sum) => sum > LEAST_SUM),
          ]),
          surfaces: surfaces((from, to) => ({
            values: Float32Array.from(sums.slice(from, to), (sum) =>
              sum >= LEAST_SUM ? sum : NaN,
            ),
          })),
          sites: pairs.slice(0, MOST_DOTS).map((row) => ({
            ...placeOf(row),
            label: `${row.participant} ${row.channel} with ${row.participant_b} ${row.channel_b}`,
            value: evidence(row),
            color: COLORS.ink,
            size: 3,
          })),
        }),
      );
    },
  });
}

export function showCortex() {
  maps?.about.condition.forEach(accumulated);
}

export function showOutlines() {
  if (!maps) return;
  const names = maps.about.band;
  const colorOf = (b) => BAND_COLORS[b % BAND_COLORS.length];
  figure({
    id: "outlines",
    title: "Where each band is shared, and which way it flows",
    caption: `The cortex where the task's accumulated significance reaches ${LEAST_SUM}, with the ${MOST_ARROWS} strongest directed links, if there are any. Compare figure 4C, whose arrows are a sketch.`,
    half: true,
    height: 420,
    controls: [test],
    draw() {
      const sums = names.map((name) => sumsOf(name, "task"));
      const tints = Array.from(sums[0], (_, vertex) => {
        const reached = names.flatMap((name, b) =>
          sums[b][vertex] >= LEAST_SUM ? colorOf(b) : [],
        );
        return reached.length > 1 ? SEVERAL : reached[0];
      });
      const arrows = table("flow")
        .filter(
          (row) =>
            row.condition === "task" && row.directed === 1 && Number.isFinite(row.distance_mm),
        )
        .sort((a, b) => a.p_calibrated - b.p_calibrated)
        .slice(0, MOST_ARROWS)
        .map((row) => {
          const [from, to] = endsOf(row).map(placeOf);
          return { from, to, color: COLORS.ink, width: 1.5 };
        });
      const key = [
        ...names.map((name, b) => ({ name: bandName(name), color: colorOf(b) })),
        { name: names.length > 2 ? "several" : "both", color: SEVERAL },
      ];
      return scene({
        view,
        arrows,
        key: key
          .filter(({ color }) => tints.includes(color))
          .map((entry) => ({ ...entry, mark: "dot" })),
        surfaces: surfaces((from, to) => ({
          tints: tints.slice(from, to),
          outline: tints.slice(from, to).map(Boolean),
        })),
      });
    },
  });
}
