// The group's map on the template.
import { array, choice, column, figure, scene, sequential, table } from "heschl/toolkit";

const MEASURES = {
  "Best frequency": { name: "best_frequency_hz", label: "Best frequency (Hz)", log: true },
  "Its spread": { name: "frequency_sd_oct", label: "SD over people (octaves)" },
  Bandwidth: { name: "bandwidth_oct", label: "Bandwidth (octaves)" },
  Latency: { name: "latency_ms", label: "Latency (ms)" },
  People: { name: "n_tuned", label: "People tuned" },
};

export function showGroupMap() {
  const measure = choice("Colour", Object.keys(MEASURES));
  const shown = table("template_map").filter((row) => row.n_tuned >= Math.max(2, row.n_people / 2));
  const surface = (hemisphere, name) => {
    const stored = (part) => array(`template_hemi-${hemisphere}_brain_${part}`)?.values;
    const values = new Float32Array(stored("vertices").length / 3).fill(NaN);
    for (const row of shown) if (row.hemisphere === hemisphere) values[row.row] = row[name];
    return {
      hemisphere,
      vertices: stored("vertices"),
      faces: stored("faces"),
      zones: stored("zones"),
      values,
    };
  };
  figure({
    id: "group-map",
    title: () =>
      `${measure.value} over people, on ${array("template_hemi-L_brain_vertices").about.name}`,
    caption:
      "Each person's sources are brought to the template by FreeSurfer's spherical registration. A vertex is coloured where two or more people, and half of those who cover it, are tuned. The map is a mean, and is not tested. Compare figure 3.",
    height: 460,
    controls: [measure],
    draw() {
      const { name, label, log } = MEASURES[measure.value];
      return scene({
        surfaces: ["L", "R"].map((hemisphere) => surface(hemisphere, name)),
        scale: shown.length ? sequential(label, column(shown, name), { log }) : undefined,
        shape: "Temporal",
        note: shown.length ? "" : "No two people are tuned at one vertex.",
      });
    },
  });
}
