// The figures and tables of `heschl locate`.
import {
  COLORS,
  array,
  categorical,
  choice,
  column,
  dataTable,
  distinct,
  electrodes,
  figure,
  format,
  greys,
  groupBy,
  heat,
  inTemplateSpace,
  plot,
  points,
  range,
  sequential,
  table,
} from "heschl/toolkit";

/** A contact shows on a slice if it lies within so many millimetres of it. */
const ON_SLICE_MM = 2;
const AUDITORY = ["PAC", "SAC", "AAC"];
const TISSUES = { cortex: "Other cortex", nucleus: "Other grey matter", white: "White matter" };

/** Each slice's name, the axes across and upward, and the axis that it cuts. */
const SLICES = /** @type {[string, number, number, number][]} */ ([
  ["Sagittal", 1, 2, 0],
  ["Coronal", 0, 2, 1],
  ["Axial", 0, 1, 2],
]);
const AXES = ["x, left to right (mm)", "y, back to front (mm)", "z, upwards (mm)"];

const contacts = table("contacts");
const first =
  AUDITORY.map((roi) => contacts.find((row) => row.roi === roi)).find(Boolean) ?? contacts[0];
const participant = choice("Participant", distinct(contacts, "participant"), first.participant);
const own = () => contacts.filter((row) => row.participant === participant.value);
const contact = choice(
  "Contact",
  () => own().map((row) => ({ value: row, label: row.name })),
  first,
);

function select(row) {
  participant.set(row.participant);
  contact.set(row);
}

const placeOf = (row) => [row.x_mm, row.y_mm, row.z_mm];
const electrodeOf = (row) => ({ participant: row.participant, channel: row.name });
const kindOf = (row) =>
  AUDITORY.includes(row.roi) ? row.roi : (TISSUES[row.tissue] ?? "No label");
const kinds = categorical(
  "Place",
  [...AUDITORY, ...Object.values(TISSUES), "No label"],
  [COLORS.red, COLORS.purple, "#e69f00", COLORS.blue, COLORS.green, COLORS.sky, COLORS.missing],
);

function slice([name, across, up, cut], chosen) {
  const { about, values } = array(`${chosen.participant}_mri`) ?? array("mri");
  const shape = [...about.shape].reverse();
  const strides = [1, shape[0], shape[0] * shape[1]];
  const mm = (axis) => range(shape[axis]).map((i) => about.corner_mm[axis] + i * about.step_mm);
  const at = placeOf(chosen)[cut];
  const index = Math.round((at - about.corner_mm[cut]) / about.step_mm);
  const shades = range(shape[up] * shape[across]).map((cell) =>
    index < 0 || index >= shape[cut]
      ? 0
      : values[
          index * strides[cut] +
            (cell % shape[across]) * strides[across] +
            Math.floor(cell / shape[across]) * strides[up]
        ],
  );
  const near = own().filter((row) => Math.abs(placeOf(row)[cut] - at) <= ON_SLICE_MM);
  const picture = heat({ x: mm(across), y: mm(up), values: shades, scale: greys("", [0, 63]) });
  return plot({
    title: `${name}, ${"xyz"[cut]} = ${format(at)} mm`,
    equal: true,
    x: { label: AXES[across] },
    y: { label: AXES[up] },
    layers: [
      { ...picture, scale: undefined, find: undefined, rows: undefined },
      points({
        x: near.map((row) => placeOf(row)[across]),
        y: near.map((row) => placeOf(row)[up]),
        labels: column(near, "name"),
        color: near.map((row) => kinds.color(kindOf(row))),
        size: near.map((row) => (row === chosen ? 9 : 6)),
        selected: near.map((row) => row === chosen),
        onPick: (i) => select(near[i]),
      }),
    ],
  });
}

/** Adjoining contacts of a depth electrode, whose names differ by one in their last number. */
function shafts(rows) {
  const byName = new Map(
    rows.map((row) => [`${row.participant} ${row.name.replace(/0*(\d+)$/, "$1")}`, row]),
  );
  return [...byName].flatMap(([name, row]) => {
    const next = byName.get(name.replace(/\d+$/, (number) => String(Number(number) + 1)));
    return row.kind === "depth" && next?.kind === "depth" && next !== row
      ? [{ from: electrodeOf(row), to: electrodeOf(next), head: false, width: 1.5 }]
      : [];
  });
}

const canShare = participant.options.length > 1 && inTemplateSpace(electrodeOf(first));
const who = choice("Show", canShare ? ["one", "everyone"] : ["one"]);
const kind = choice(
  "Contacts",
  distinct(contacts, "kind").length > 1 ? ["all", "depth", "surface"] : ["all"],
);
const colour = choice("Colour", ["Place", "Certainty"]);

figure({
  id: "brain",
  title: "The contacts in the brain",
  caption:
    "They show through the surface, and a line joins those of one shaft. Click one to see it on the slices. Temporal looks down on auditory cortex.",
  height: 520,
  controls: [participant, who, kind, colour],
  draw() {
    const rows = (who.value === "one" ? own() : contacts).filter((row) =>
      ["all", row.kind].includes(kind.value),
    );
    const byPlace = colour.value === "Place";
    return electrodes({
      scale: byPlace ? kinds : sequential("Share of voxels with the label", [0, 1]),
      arrows: shafts(rows),
      sites: rows.map((row) => ({
        ...electrodeOf(row),
        label: `${row.name}: ${row.label}`,
        value: byPlace ? kindOf(row) : row.label_fraction,
        selected: row === contact.value,
        onPick: () => select(row),
      })),
    });
  },
});

figure({
  id: "slices",
  title() {
    const { name, label, roi, label_fraction: share } = contact.value;
    return `${name}: ${label}${AUDITORY.includes(roi) ? ` (${roi})` : ""}, in ${format(100 * share)}% of the voxels counted`;
  },
  caption: () =>
    `${(array(`${participant.value}_mri`) ?? array("mri")).about.is_atlas ? "Each label of the volume has a shade of its own, since there is no MRI" : "The participant's MRI"}. Left is on the left. The chosen contact is ringed, and others within ${ON_SLICE_MM} mm of a slice show too.`,
  height: 380,
  controls: [participant, contact],
  draw: () => SLICES.map((each) => slice(each, contact.value)),
});

dataTable({
  id: "contacts",
  title: "Contacts",
  caption: "contacts.tsv. electrodes.tsv has the same beside the input's own columns.",
  selected: (row) => row === contact.value,
  onPick: select,
});
dataTable({
  id: "coverage",
  title: "Contacts by label",
  rows: () =>
    [...groupBy(contacts, "label")]
      .map(([label, rows]) => ({
        label,
        contacts: rows.length,
        participants: distinct(rows, "participant").length,
      }))
      .sort((a, b) => b.contacts - a.contacts),
});
