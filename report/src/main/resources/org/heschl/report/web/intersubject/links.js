// Granger links: between brains, and within each.
import {
  COLORS,
  array,
  choice,
  column,
  diverging,
  electrodes,
  figure,
  has,
  heading,
  heat,
  plot,
  points,
  quantile,
  range,
  rule,
  sequential,
  table,
} from "heschl/toolkit";
import {
  endsOf,
  evidence,
  hasPlaces,
  nameOf,
  noun,
  passes,
  pickable,
  sampleOf,
  sampled,
  shortened,
  site,
  sites,
  test,
} from "heschl/intersubject/study";

const MOST_ARROWS = 150;
const linkName = (row) => endsOf(row).map(nameOf).join(" → ");
const strongestFirst = (rows) => [...rows].sort((a, b) => evidence(b) - evidence(a));

function arrowOf(row, color, width) {
  const [from, to] = endsOf(row);
  return { from, to, label: linkName(row), color, width, head: true };
}

function flowMap(condition) {
  const scope = choice("Arrows", ["all", "of the selected"]);
  const directed = () =>
    table("flow").filter((row) => row.condition === condition.value && row.directed === 1);
  figure({
    id: "flow-map",
    title: () =>
      `Directed links: ${table("flow_summary").find((row) => row.condition === condition.value).n_directed}`,
    caption: `An arrow runs from one person's ${noun} to another's that follows it. It passed the calibrated Granger test and the test of its lead. At most the ${MOST_ARROWS} strongest are drawn.${shortened("flow")} Compare figure 4C, and the last map of the summary in Schalk (2012).`,
    half: true,
    height: 420,
    controls: [condition, scope],
    draw() {
      const all = directed();
      if (all.length === 0)
        return `No link has a direction ${condition.value === "task" ? "during the task" : "at rest"}.`;
      const chosen = all.filter((row) => scope.value === "all" || endsOf(row).includes(site.value));
      const lags = column(all, "lag_ms");
      // The usual lag lies mid-scale, since the pale end is hard to see on thin arrows.
      const scale = sequential("Lag (ms)", [0, 2 * quantile(lags, 0.5), ...lags]);
      const [sources, targets] = [0, 1].map((end) => new Set(all.map((row) => endsOf(row)[end])));
      const roles = [
        { name: "leads", color: COLORS.red, has: (row) => sources.has(row) && !targets.has(row) },
        {
          name: "follows",
          color: COLORS.blue,
          has: (row) => targets.has(row) && !sources.has(row),
        },
        { name: "both", color: COLORS.purple, has: (row) => targets.has(row) && sources.has(row) },
      ];
      return electrodes({
        scale,
        key: roles
          .filter((role) => sites.some(role.has))
          .map(({ name, color }) => ({ name, color, mark: "dot" })),
        sites: sites.map((row) => {
          const role = roles.find((each) => each.has(row));
          return { ...pickable(row), color: role?.color ?? COLORS.missing, size: role ? 11 : 6 };
        }),
        arrows: chosen
          .sort((a, b) => a.p_calibrated - b.p_calibrated)
          .slice(0, MOST_ARROWS)
          .map((row) => arrowOf(row, scale.color(row.lag_ms), 1.5)),
      });
    },
  });
}

function flowLags(condition) {
  figure({
    id: "flow-lags",
    title: "Lag and lead of each significant link",
    caption: `A common drive passes the Granger test at no lag, and often against the flow; such links have no lead. Click a dot to select its source.${sampled("flow")}`,
    half: true,
    height: 420,
    controls: [condition, test],
    draw() {
      const rows = sampleOf("flow").filter(
        (row) => row.condition === condition.value && passes(row),
      );
      if (rows.length === 0) return `No link passed the ${test.value} test.`;
      const dots = (name, directed, color) => {
        const kept = rows.filter((row) => row.directed === directed);
        return points({
          name,
          color,
          size: 6,
          opacity: 0.6,
          x: column(kept, "lag_ms"),
          y: column(kept, "lead_z"),
          labels: kept.map(linkName),
          onPick: (i) => site.set(endsOf(kept[i])[0]),
        });
      };
      return plot({
        x: { label: "Lag of the target (ms)" },
        y: { label: "Lead (z)" },
        layers: [
          rule({ x: 0, dashed: false }),
          rule({ y: 0, dashed: false }),
          dots("not directed", 0, COLORS.grey),
          dots("directed", 1, COLORS.red),
        ],
      });
    },
  });
}

export function showFlow() {
  if (!has("flow_summary")) return;
  heading("Flow between brains");
  const condition = choice("Condition", column(table("flow_summary"), "condition"));
  flowMap(condition);
  flowLags(condition);
}

const ownSites = (participant) => sites.filter((row) => row.participant === participant);
const ownLinks = (participant) =>
  table("within").filter((row) => row.participant === participant && passes(row));
const rose = (row) =>
  test.value === "calibrated" ? row.excess_task > row.excess_rest : row.g_task > row.g_rest;

function withinMap(participant) {
  figure({
    id: "within-map",
    title: () => `Links that differ from rest: ${ownLinks(participant.value).length}`,
    caption: `Wider arrows have smaller p values; at most ${MOST_ARROWS} are drawn. They show who predicts whom, and a common drive can make both ways pass.${shortened("within")} Compare the first maps of the summary in Schalk (2012).`,
    half: true,
    height: 420,
    controls: [participant, test],
    draw() {
      const links = strongestFirst(ownLinks(participant.value)).slice(0, MOST_ARROWS);
      return electrodes({
        key: [
          { name: "stronger in the task", color: COLORS.red, mark: "line" },
          { name: "stronger at rest", color: COLORS.blue, mark: "line" },
        ],
        sites: ownSites(participant.value).map((row) => ({
          ...pickable(row),
          color: COLORS.grey,
          size: hasPlaces ? 8 : 11,
        })),
        arrows: links.map((row) =>
          arrowOf(
            row,
            rose(row) ? COLORS.red : COLORS.blue,
            1 + (2 * evidence(row)) / evidence(links[0]),
          ),
        ),
      });
    },
  });
}

const everyone = column(table("within_summary"), "participant");

/** A participant's rows of within.tsv as a square, which has no rows for its diagonal. */
function changeMatrix(participant) {
  const { values } = array("within_change");

  const before = everyone.slice(0, everyone.indexOf(participant));
  let next = before.map((each) => ownSites(each).length).reduce((sum, n) => sum + n * (n - 1), 0);
  const count = ownSites(participant).length;
  return range(count * count).map((cell) => (cell % (count + 1) === 0 ? NaN : values[next++]));
}

function withinMatrix(participant) {
  figure({
    id: "within-matrix",
    title: "Every link, task less rest",
    caption:
      "The change in Granger causality beyond that of a displaced source. Dots mark significant links.",
    half: true,
    height: 420,
    controls: [participant, test],
    draw() {
      const own = ownSites(participant.value);
      const names = column(own, "channel");
      const values = changeMatrix(participant.value);
      const marked = new Set(
        ownLinks(participant.value).map((row) => `${row.source}\t${row.target}`),
      );
      return plot({
        x: { label: "Target", categories: names },
        y: { label: "Source", categories: names },
        layers: [
          heat({
            x: names,
            y: names,
            values,
            scale: diverging("Change in excess g", values),
            marked: (x, y) => marked.has(`${names[y]}\t${names[x]}`),
          }),
        ],
      });
    },
  });
}

export function showWithin() {
  if (everyone.length === 0) return;
  heading("Links within each brain");
  const participant = choice("Participant", everyone);
  withinMap(participant);
  if (has("within_change")) withinMatrix(participant);
}
