// Each person's part in a claim about people, beside the effect that findings.tsv gives.
import { rule } from "heschl/annotations";
import { table } from "heschl/data";
import { figure, heading } from "heschl/figure";
import { points, segments } from "heschl/layers";
import { column, distinct, format, formatP, groupBy } from "heschl/numbers";
import { plot } from "heschl/plot";
import { COLORS } from "heschl/scales";
import { choice } from "heschl/state";

/** @param {Row | undefined} finding */
function verdictOf(finding) {
  if (!finding) return undefined;
  const interval = Number.isFinite(finding.ci_low)
    ? `, 95% interval ${format(finding.ci_low)} to ${format(finding.ci_high)}`
    : "";
  const test =
    finding.verdict === "not_tested"
      ? `not tested: ${finding.reason}`
      : `corrected ${formatP(finding.p_corrected)}`;
  return `${format(finding.effect)} ${finding.unit}${interval}; ${test}`;
}

/**
 * A dot for each person at each level, and a line through those who have two.
 * @param {Row[]} rows
 */
function levelsPanel(rows) {
  const levels = distinct(rows, "level").map(String).sort();
  const pairs = [...groupBy(rows, "participant").values()].filter((own) => own.length === 2);
  const [from, to] = [0, 1].map((end) => pairs.map((own) => own[end]));
  const joins = segments({
    x: column(from, "level"),
    y: column(from, "value"),
    x2: column(to, "level"),
    y2: column(to, "value"),
    labels: column(from, "participant"),
    color: COLORS.sky,
  });
  return plot({
    x: { categories: levels },
    y: { label: rows[0].unit },
    layers: [
      pairs.length > 0 && joins,
      points({
        x: column(rows, "level"),
        y: column(rows, "value"),
        labels: column(rows, "participant"),
        size: 8,
      }),
    ],
  });
}

/** @param {Row[]} rows */
function zeroPanel(rows) {
  const people = column(rows, "participant");
  return plot({
    x: { categories: [...new Set(people)] },
    y: { label: rows[0].unit },
    layers: [rule({ y: 0 }), points({ x: people, y: column(rows, "value"), size: 8 })],
  });
}

export function showPeople() {
  const effects = table("person_effects");
  if (effects.length === 0) return;
  const found = table("findings").find(
    (row) => row.verdict === "found" && effects.some((each) => isAbout(each, row)),
  );
  const claim = choice("Finding", distinct(effects, "finding"), found?.finding);
  const ofClaim = () => effects.filter((row) => row.finding === claim.value);
  const scope = choice("Scope", () => distinct(ofClaim(), "scope"), found?.scope);
  const rows = () => ofClaim().filter((row) => row.scope === scope.value);
  heading("Person by person");
  figure({
    id: "person-effects",
    title: () => `Each person's part in ${claim.value}: ${scope.value}`,
    caption:
      "From person_effects.tsv. A line joins the two values of somebody who has both, and who counts once.",
    controls: [claim, scope],
    height: 300,
    draw() {
      const own = rows();
      const panel = own.every((row) => row.level === "n/a") ? zeroPanel(own) : levelsPanel(own);
      const finding = table("findings").find(
        (row) => row.participant === "group" && isAbout(own[0], row),
      );
      return { ...panel, title: verdictOf(finding) };
    },
  });
}

/** @param {Row} effect @param {Row} finding */
const isAbout = (effect, finding) =>
  effect.finding === finding.finding && effect.scope === finding.scope;
