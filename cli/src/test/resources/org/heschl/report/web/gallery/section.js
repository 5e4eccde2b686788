// One of everything in the toolkit, drawn from the made-up data of ToolkitTest.
import {
  COLORS,
  array,
  bars,
  categorical,
  choice,
  column,
  dataTable,
  diverging,
  electrodes,
  figure,
  heat,
  line,
  note,
  plot,
  points,
  range,
  rule,
  scene,
  segments,
  sequential,
  shade,
  slider,
  table,
  testSwitch,
} from "heschl/toolkit";

const sites = table("sites");
const names = column(sites, "channel");
const channel = choice("Channel", names);
const time = slider(
  "Time",
  range(5).map((i) => ({ value: i, label: `${i / 10} s` })),
);
const test = testSwitch();
const vertex = choice("Vertex", () => range(array("hemi-L_brain_vertices").shape[0]), 0);
const scale = sequential("Peak (Hz)", column(sites, "peak_hz"), { log: true });
const marks = (rows) =>
  rows.map((row) => ({
    ...row,
    value: row.peak_hz,
    selected: row.channel === channel.value,
    onPick: () => channel.set(row.channel),
  }));

figure({
  id: "brain",
  title: "Electrodes on a surface",
  half: true,
  height: 400,
  controls: [channel],
  draw: () =>
    electrodes({
      sites: marks(sites),
      scale,
      arrows: [{ from: sites[0], to: sites[5], color: COLORS.red }],
    }),
});

figure({
  id: "curve",
  title: () => `Curve of ${channel.value}`,
  half: true,
  height: 400,
  controls: [channel, test],
  draw() {
    const y = array("curves").at(names.indexOf(channel.value));
    const x = range(y.length);
    return plot({
      x: { label: "Time (ms)" },
      y: { label: "Size (µV)" },
      layers: [
        test.value === "published" && shade({ name: "Significant", from: 100, to: 300 }),
        line({ name: "Curve", x, y, low: y.map((v) => v - 0.2), high: y.map((v) => v + 0.2) }),
        rule({ y: 0, name: "Zero" }),
        note({ text: "a note" }),
      ],
    });
  },
});

figure({
  id: "map",
  title: () => `A map on a surface, at vertex ${vertex.value}`,
  half: true,
  height: 400,
  draw() {
    const [vertices, faces] = ["vertices", "faces"].map(
      (part) => array(`hemi-L_brain_${part}`).values,
    );
    const along = (k) => range(vertices.length / 3).map((v) => vertices[3 * v + k]);
    const [ys, zs] = [along(1), along(2)];
    const values = ys.map((y, v) =>
      Math.abs(y) < 30 && Math.abs(zs[v]) < 20 ? 800 * 2 ** (y / 10) : NaN,
    );
    const outline = ys.map((y, v) => Math.hypot(y, zs[v]) < 15);
    const surface = {
      vertices,
      faces,
      hemisphere: "L",
      values,
      outline,
      onPick: (v) => vertex.set(v),
      selected: vertex.value,
    };
    return scene({
      surfaces: [surface],
      scale: sequential("Best frequency (Hz)", values, { log: true }),
    });
  },
});

figure({
  id: "embedding",
  title: "An embedding",
  half: true,
  height: 400,
  draw: () =>
    scene({
      axes: ["Dimension 1", "Dimension 2", "Dimension 3"],
      scale: categorical("Cluster", [0, 1, 2]),
      sites: sites.map((row, i) => ({
        x: Math.sin(i) / 10,
        y: Math.cos(2 * i) / 10,
        z: i / 100,
        value: i % 3,
        label: row.channel,
        text: row.channel,
      })),
    }),
});

figure({
  id: "panels",
  title: "Flat panels",
  controls: [time],
  height: 280,
  draw() {
    const values = names.flatMap((_, i) => names.map((_, j) => Math.sin(i * j + time.value)));
    const axis = { categories: names };
    return [
      plot({
        title: "Matrix",
        equal: true,
        x: axis,
        y: { ...axis, reverse: true },
        layers: [
          heat({
            x: names,
            y: names,
            values,
            scale: diverging("r", values),
            marked: (i, j) => i === j,
          }),
        ],
      }),
      plot({
        title: "Bars",
        x: { label: "Peak (Hz)" },
        y: axis,
        layers: [bars({ x: column(sites, "peak_hz"), y: names })],
      }),
      plot({
        title: "Dots",
        x: { label: "Peak (Hz)" },
        y: { label: "p", log: true },
        layers: [
          points({
            x: column(sites, "peak_hz"),
            y: column(sites, "p"),
            text: names,
            onPick: (i) => channel.set(names[i]),
          }),
          segments({ x: [10], y: [0.001], x2: [30], y2: [0.1], head: true }),
        ],
      }),
    ];
  },
});

figure({
  id: "unplaced",
  title: "Without positions",
  half: true,
  draw: () =>
    electrodes({ sites: marks(sites).map((site) => ({ ...site, participant: "sub-02" })), scale }),
});
figure({
  id: "photograph",
  title: "Positions in pixels",
  half: true,
  draw: () => electrodes({ sites: table("positions").filter((row) => row.unit === "pixels") }),
});
figure({ id: "nothing", title: "Nothing", half: true, draw: () => "There is nothing here." });
dataTable({
  id: "sites",
  title: "Sites",
  selected: (row) => row.channel === channel.value,
  onPick: (row) => channel.set(row.channel),
});
dataTable({ id: "places", title: "Places", from: "positions", rows: table("positions") });
