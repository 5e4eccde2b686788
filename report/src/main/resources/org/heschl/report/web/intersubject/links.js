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
  value,
} from "heschl/toolkit";
import { areaColor, shaded } from "heschl/intersubject/areas";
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
  const isPublished = () => test.value === "published";
  const directed = () =>
    table("flow").filter(
      (row) =>
        row.condition === condition.value && (isPublished() ? passes(row) : row.directed === 1),
    );
  const summary = () => table("flow_summary").find((row) => row.condition === condition.value);
  figure({
    id: "flow-map",
    title: () =>
      isPublished()
        ? `Links as published: ${summary().n_published}`
        : `Directed links: ${summary().n_directed}`,
    caption: `An arrow runs from one person's ${noun} to another's that follows the sound later. It passed the calibrated Granger test${!value("from_first_release") ? ", and leads by more than the two clocks differ" : " and a test of its lead that did not allow for the clocks"}; as published, the Granger test is enough. Wider arrows have smaller p values, and at most the ${MOST_ARROWS} strongest are drawn.${shortened("flow")} Compare the last map of the summary in Schalk (2012).`,
    half: true,
    height: 420,
    controls: [condition, scope, test],
    draw() {
      const all = directed();
      if (all.length === 0)
        return `No link has a direction ${condition.value === "task" ? "during the task" : "at rest"}.`;
      const chosen = all.filter((row) => scope.value === "all" || endsOf(row).includes(site.value));
      const lagOf = (row) => row.lag_ms - (isPublished() ? 0 : row.offset_ms || 0);
      const lags = all.map(lagOf);
      const shown = strongestFirst(chosen).slice(0, MOST_ARROWS);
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
        arrows: shown.map((row) =>
          arrowOf(row, scale.color(lagOf(row)), 0.7 + (1.5 * evidence(row)) / evidence(shown[0])),
        ),
      });
    },
  });
}

function flowLags(condition) {
  figure({
    id: "flow-lags",
    title: "Lag and lead of each significant link",
    caption: `A common drive passes the Granger test at no lag, and often against the flow; such links have no lead. Both axes are as measured, before the clocks' offsets are taken away. Click a dot to select its source.${sampled("flow")}`,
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
/** A folder of release 0.1.0 does not tell which links go beyond the sound. */
const linkKind = choice(
  "Links",
  !value("from_first_release") ? ["beyond the sound", "all that differ"] : ["all that differ"],
);
const isStrict = () => test.value === "calibrated" && linkKind.value === "beyond the sound";
const ownLinks = (participant) =>
  table("within").filter(
    (row) => row.participant === participant && (isStrict() ? row.beyond_sound === 1 : passes(row)),
  );
const rose = (row) =>
  test.value === "calibrated" ? row.excess_task > row.excess_rest : row.g_task > row.g_rest;

function withinMap(participant) {
  figure({
    id: "within-map",
    title: () =>
      `Links that differ from rest${isStrict() ? " beyond the sound" : ""}: ${ownLinks(participant.value).length}`,
    caption: `Wider arrows have smaller p values; at most ${MOST_ARROWS} are drawn. Among all that differ, and as published, two sites that only follow the sound pass too.${shortened("within")} Compare the first maps of the summary in Schalk (2012).`,
    half: true,
    height: 420,
    controls: [participant, linkKind, test],
    draw() {
      const links = strongestFirst(ownLinks(participant.value)).slice(0, MOST_ARROWS);
      const drawing = electrodes({
        key: [
          { name: "stronger in the task", color: COLORS.red, mark: "line" },
          { name: "stronger at rest", color: COLORS.blue, mark: "line" },
        ],
        sites: ownSites(participant.value).map((row) => ({
          ...pickable(row),
          color: areaColor(row),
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
      return shaded(drawing, participant.value);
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
      "The change in Granger causality beyond that of a displaced source. Dots mark the links of the map.",
    half: true,
    height: 420,
    controls: [participant, linkKind, test],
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
