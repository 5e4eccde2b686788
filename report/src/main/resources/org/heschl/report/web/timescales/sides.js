// What the figures of left against right share.
import { COLORS, column, extent, formatP, note, plot, rule, table } from "heschl/toolkit";
import { SIDES } from "heschl/timescales/channels";

/** The verdict on a difference between the hemispheres, written at the top of a panel. */
export function verdictNote(scope, x) {
  const row = table("findings").find(
    (each) => each.finding === "hemispheres_differ" && each.scope === scope,
  );
  const text = row?.verdict === "not_tested" ? "too few people" : formatP(row?.p_corrected);
  return row && note({ x, text, bold: row.verdict === "found" });
}

/** Calls `layer` with the rows of each hemisphere that has any, and with its name and colour. */
export const bySide = (rows, layer) =>
  Object.entries(SIDES).flatMap(([side, name]) => {
    const own = rows.filter((row) => row.hemisphere === side);
    return own.length ? layer(own, { name, color: COLORS[side] }) : [];
  });

export const extremesOf = (bands) => bands.flatMap(({ y, low, high }) => [y, low, high]);

/** A range that all panels share, so that they can be compared. */
export function sharedRange(curves) {
  const [min, max] = extent([0, ...curves.flatMap((curve) => extent(curve))]);
  return { min: min * 1.05, max: max * 1.05 };
}

/** A mean of means.tsv with its standard error, for the region and side of some rows. */
export function meanOf(state, measure, [{ roi, hemisphere }], scale = 1) {
  const rows = state
    .table("means")
    .filter((row) => row.measure === measure && row.roi === roi && row.hemisphere === hemisphere);
  const at = (errors) => rows.map((row) => scale * (row.mean + errors * row.se));
  return { y: rows.map((row) => scale * row.mean), low: at(-1), high: at(1) };
}

/** A panel on which the diagonal marks equality. */
export function balancePanel(rows, x, y, dots) {
  const values = rows.flatMap((row) => [row[x.column], row[y.column]]).filter(Number.isFinite);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const range = { min: low - 0.06 * (high - low), max: high + 0.06 * (high - low) };
  const layers = bySide(rows, (own, side) =>
    dots(own, { ...side, x: column(own, x.column), y: column(own, y.column), size: 10 }),
  );
  return plot({
    x: { ...x, ...range },
    y: { ...y, ...range },
    layers: [rule({ diagonal: true }), layers],
  });
}
