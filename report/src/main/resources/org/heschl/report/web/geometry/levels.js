// Two groups of people, or the same people in two states.
import {
  COLORS,
  categorical,
  choice,
  column,
  dataTable,
  figure,
  groupBy,
  has,
  heading,
  plot,
  points,
  rule,
  segments,
  table,
  value,
} from "heschl/toolkit";
import { distanceDots, namesOf } from "heschl/geometry/contrasts";
import { node, test } from "heschl/geometry/layout";

const MOST_NAMED = 30;

/** The paper's rule is the false discovery rate, or the plain p of a lone statistic. */
function passes(row) {
  const { p, q, p_corrected } = row;
  return test.value === "published" ? (Number.isFinite(q) ? q : p) < 0.05 : p_corrected <= 0.05;
}

function distances(kind) {
  const [[one, first], [two, second]] = groupBy(table(`${kind}_distances`), "level");
  const subset = new Set(value("subset"));
  const inSubset = (row) => subset.has(String(row.node_a)) && subset.has(String(row.node_b));
  const dots = (chosen, options) => {
    const [a, b] = [first, second].map((rows) => rows.filter(chosen));
    return a.length > 0 && distanceDots(a, column(a, "distance"), column(b, "distance"), options);
  };
  return plot({
    equal: true,
    x: { label: `Distance in ${one} (n = ${first[0].n_participants})` },
    y: { label: `Distance in ${two} (n = ${second[0].n_participants})` },
    layers: [
      rule({ diagonal: true }),
      dots((row) => !inSubset(row), {}),
      dots(inSubset, { name: "Subset", color: COLORS.orange, opacity: 0.9 }),
    ],
  });
}

function shifts(kind, against) {
  const rows = table(`${kind}s`)
    .filter((row) => row.statistic === "shift")
    .sort((a, b) => b.value - a.value);
  const names = namesOf(rows, "node_a");
  const percents = new Map(table("responsiveness").map((row) => [String(row.node), row]));
  const key = { "Early response": "early_percent", "Late response": "late_percent" }[against.value];
  const suffix = test.value === "published" ? "_published" : "";
  const percent = (name) => percents.get(name)?.[key + suffix] ?? percents.get(name)?.[key] ?? NaN;
  return plot({
    x: key ? { label: "Responsive sites (%)" } : { categories: names },
    y: { label: `Shift between the ${kind}s`, min: 0 },
    layers: [
      points({
        x: key ? names.map(percent) : names,
        y: column(rows, "value"),
        labels: names,
        values: rows.map((row) => (passes(row) ? "Significant" : "Not shown to move")),
        scale: categorical("Test", ["Significant", "Not shown to move"], [COLORS.red, COLORS.grey]),
        onPick: (i) => node.set(names[i]),
      }),
    ],
  });
}

/** The first dimension against each of the next three, with a line for each region's shift. */
function places(kind) {
  const levels = [...groupBy(table(`${kind}_embedding`), "level")].map(([name, rows]) => ({
    name: String(name),
    axes: [...groupBy(rows, "dimension").values()],
  }));
  const labels = namesOf(levels[0].axes[0], "node");
  const along = (level, d) => column(levels[level].axes[d], "coordinate");
  const count = levels[0].axes.length;
  return [1, 2, 3]
    .filter((d) => d === 1 || d < count)
    .map((d) => Math.min(d, count - 1))
    .map((d) =>
      plot({
        equal: true,
        x: { label: "Dimension 1" },
        y: { label: `Dimension ${d + 1}` },
        layers: [
          segments({
            x: along(0, 0),
            y: along(0, d),
            x2: along(1, 0),
            y2: along(1, d),
            color: COLORS.grey,
            width: 0.8,
          }),
          ...levels.map(({ name }, level) =>
            points({
              name,
              x: along(level, 0),
              y: along(level, d),
              labels,
              text: level === 0 && labels.length <= MOST_NAMED ? labels : undefined,
              color: level === 0 ? COLORS.blue : COLORS.orange,
              size: 6,
            }),
          ),
        ],
      }),
    );
}

export function levelFigures() {
  for (const kind of ["group", "state"].filter((each) => has(`${each}s`))) {
    const ofPaper = (words) => (kind === "group" ? ` Compare figure ${words}.` : "");
    const against = choice("Against", ["Region", "Early response", "Late response"]);
    const half = { half: true, height: 400 };
    heading(`Two ${kind}s`);
    figure({
      id: `${kind}-distances`,
      title: `Distances in each ${kind}`,
      caption: `One dot for each pair of regions, or an even sample of 5,000.${ofPaper("6b")}`,
      ...half,
      draw: () => distances(kind),
    });
    figure({
      id: kind === "group" ? "shifts" : "state-shifts",
      title: "How far each region moves",
      caption: `Both ${kind}s are mapped into the space of their joint mean. Noise alone moves every region a little.${ofPaper("6a")}`,
      ...half,
      controls: has("responsiveness") ? [test, against] : [test],
      draw: () => shifts(kind, against),
    });
    if (has(`${kind}_embedding`)) {
      figure({
        id: `${kind}-places`,
        title: `Both ${kind}s in one space`,
        caption: `A line joins each region's two places.${ofPaper("S9")}`,
        height: 420,
        columns: 3,
        draw: () => places(kind),
      });
    }
  }
}

export function levelTables() {
  for (const id of ["groups", "states"]) {
    dataTable({
      id,
      title: `Two ${id}`,
      caption:
        "Of the differences between pairs, only those that pass either test are listed here.",
      strong: (row) => row.p_corrected <= 0.05,
    });
  }
  dataTable({ id: "state_data", title: "Each person in each state" });
}
