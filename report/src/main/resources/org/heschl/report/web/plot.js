// Flat figures: panels of layers, laid out in a grid and drawn by one ECharts instance as SVG.
import { Axis } from "heschl/axis";
import { element, fitText, pointerIn, showTooltip, textWidth } from "heschl/dom";
import { reachOf } from "heschl/heat";
import { isSideways } from "heschl/layers";
import { COLORS, isContinuous } from "heschl/scales";
import { COLOR_BAR_WIDTH, colorBar, legend, stroke, text } from "heschl/shapes";

const NARROWEST_PANEL = 230;
const TITLE_HEIGHT = 24;
const BOLD = 1.14;
const REACH_OF_POINTER = 14;

/**
 * One panel. `equal` gives a unit the same length on both axes. A layer that is false or null is
 * left out.
 * @param {PlotOptions} options
 * @returns {Panel}
 */
export function plot({ x = {}, y = {}, layers, ...rest }) {
  const given = /** @type {Layer[]} */ (layers.flat(2).filter(Boolean));
  return { kind: "plot", x, y, layers: given, ...rest };
}

/** @param {Panel} panel @param {"x" | "y"} name */
function axisOf(panel, name) {
  const holdsValues = (name === "x") === isSideways(panel);
  const values = panel.layers.flatMap((layer) => [
    ...(layer[`${name}s`] ?? []),
    ...(layer.centres ? [reachOf(layer.centres[name], panel[name].log)] : []),
    ...((holdsValues && layer.spread) || []),
  ]);
  const padded =
    !panel.layers.some((layer) => layer.centres) &&
    panel.layers.some((layer) => !layer[name === "x" ? "tightX" : "tightY"]);
  const hasBars = panel.layers.some((layer) => layer.fromZero);
  return new Axis(panel[name], values, padded, holdsValues && hasBars);
}

/** @param {Panel} panel */
const colorScaleOf = (panel) => panel.layers.map((layer) => layer.scale).find(isContinuous);

/**
 * The least width in which a panel's title, x label and colour bar can be read.
 * @param {Panel} panel
 * @param {ContinuousScale | undefined} sharedScale
 */
function widthNeeded(panel, sharedScale) {
  const bar = !sharedScale && colorScaleOf(panel) ? COLOR_BAR_WIDTH - 18 : 0;
  const words = Math.max(
    BOLD * textWidth(panel.title ?? "", 13) + 60,
    textWidth(panel.x.label ?? "", 13) + 40,
  );
  // With one scale on both axes, a narrow panel would shrink its data in height too.
  const isSquare = panel.equal && !panel.layers.some((layer) => layer.centres);
  return Math.max(
    (isSquare ? 1.3 : 1) * NARROWEST_PANEL + bar,
    Math.min(words, 1.6 * NARROWEST_PANEL),
  );
}

/**
 * Gives each panel its axes and its box, and returns these with the figure's height and keys.
 * @param {Panel[]} panels
 * @param {number} width
 * @param {{columns?: number, height: number}} options
 */
function layOut(panels, width, { columns: most = 3, height: usual }) {
  const scales = new Set(panels.map(colorScaleOf));
  const sharedScale = scales.size === 1 && panels.length > 1 ? [...scales][0] : undefined;
  const usable = width - (sharedScale ? COLOR_BAR_WIDTH : 0);
  const fitting = Math.max(
    1,
    Math.min(
      most,
      Math.floor(usable / Math.max(...panels.map((panel) => widthNeeded(panel, sharedScale)))),
    ),
  );
  const columns = Math.ceil(panels.length / Math.ceil(panels.length / fitting));
  const key = legend(
    panels.flatMap((panel) => panel.layers.flatMap((layer) => layer.entries ?? [])),
    4,
    width - 8,
  );
  /** @type {Cell[]} */
  const cells = panels.map((panel) => ({
    panel,
    x: axisOf(panel, "x"),
    y: axisOf(panel, "y"),
    box: { left: 0, top: 0, right: 0, bottom: 0 },
    edge: 0,
  }));
  const cellWidth = usable / columns;
  /** @param {number} column */
  const leftRoom = (column) =>
    Math.max(
      ...cells
        .filter((_, i) => i % columns === column)
        .map((cell) => cell.y.chooseTicks((cell.panel.height ?? usual) - 60, false)),
    );
  let top = key.height;
  for (let first = 0; first < cells.length; first += columns) {
    const row = cells.slice(first, first + columns);
    const height = Math.max(...row.map((cell) => cell.panel.height ?? usual));
    row.forEach((cell, column) => {
      cell.ownScale = sharedScale ? undefined : colorScaleOf(cell.panel);
      cell.edge = (column + 1) * cellWidth;
      cell.box.left = column * cellWidth + leftRoom(column) + 4;
      cell.box.right = cell.edge - (cell.ownScale ? COLOR_BAR_WIDTH : 18);
      cell.box.top = top + (cell.panel.title ? TITLE_HEIGHT : 8);
    });
    const bottomRoom = Math.max(
      ...row.map((cell) => cell.x.chooseTicks(cell.box.right - cell.box.left, true)),
    );
    // Labels that stand on end lengthen the figure, so that they do not squeeze the data.
    top += height + Math.max(0, bottomRoom - 47);
    row.forEach((cell) => settle(cell, top - bottomRoom - 6));
    top = Math.max(...row.map((cell) => cell.box.bottom)) + bottomRoom + 6;
  }
  const shapes = [...key.shapes, ...cells.flatMap(trimmingsOf)];
  if (sharedScale)
    shapes.push(
      ...barBeside(sharedScale, {
        ...cells[0].box,
        right: Math.max(...cells.map((cell) => cell.box.right)),
      }),
    );
  return { cells, shapes, height: top };
}

/**
 * Gives a unit the same length on both axes: by more range, and then by a narrower box.
 * @param {Cell} cell
 */
function equalise({ panel, box, x, y }) {
  const room = [box.right - box.left, box.bottom - box.top];
  const unit = Math.min(room[0] / (x.to - x.from), room[1] / (y.to - y.from));
  const isFixed = x.categories || panel.layers.some((layer) => layer.centres);
  const spare = [x, y].map((axis, k) => {
    const span = axis.to - axis.from;
    // A panel is made neither much taller than wide, nor much wider than its data.
    const most = axis === y ? (1.3 * room[0]) / unit - span : (0.3 * Math.min(...room)) / unit;
    const gain = isFixed
      ? 0
      : Math.min(room[k] / unit - span, axis.hidden ? Infinity : Math.max(0, most));
    const below = axis.min === undefined || axis.hidden ? gain / 2 : 0;
    Object.assign(axis, { from: axis.from - below, to: axis.to + gain - below });
    return room[k] - (span + gain) * unit;
  });
  Object.assign(box, {
    left: box.left + spare[0] / 2,
    right: box.right - spare[0] / 2,
    bottom: box.bottom - spare[1],
  });
  x.chooseTicks(box.right - box.left, true);
  y.chooseTicks(box.bottom - box.top, false);
}

/** @param {Cell} cell @param {number} bottom */
function settle(cell, bottom) {
  const { box, x, y } = cell;
  box.bottom = bottom;
  if (cell.panel.equal) equalise(cell);
  for (const side of /** @type {(keyof Box)[]} */ (Object.keys(box)))
    box[side] = Math.round(box[side]);
  x.span(box.left, box.right);
  y.span(box.bottom, box.top);
}

/** @param {ContinuousScale} scale @param {Box} box */
const barBeside = (scale, box) =>
  colorBar(scale, box.right, box.top, Math.min(280, box.bottom - box.top));

/** @param {Cell} cell */
function trimmingsOf({ panel, box, y, ownScale, edge }) {
  const title = fitText(panel.title ?? "", (edge - box.left) / BOLD, 13);
  const rulings = panel.layers.some((layer) => layer.centres) ? [] : y.tickPixels();
  return [
    ...rulings.map((py) => ({ ...stroke([box.left, py], [box.right, py], COLORS.grid), z: -1 })),
    ...(title ? [text(title, box.left, box.top - 13, { size: 13, bold: true })] : []),
    ...(ownScale ? barBeside(ownScale, box) : []),
  ];
}

/** @param {{cells: Cell[], shapes: Shape[]}} layout */
function optionOf({ cells, shapes }) {
  /** @param {Cell} cell @param {"under" | "over"} part @param {number} z */
  const clipped = (cell, part, z) => {
    const { left, top, right, bottom } = cell.box;
    return {
      type: "group",
      clipPath: {
        type: "rect",
        shape: { x: left, y: top - 6, width: right - left, height: bottom - top + 6 },
      },
      children: cell.panel.layers
        .flatMap((layer) => layer[part]?.(cell) ?? [])
        .map((shape) => ({ ...shape, z })),
    };
  };
  const graphic = [
    ...cells.flatMap((cell) => [clipped(cell, "under", 1), clipped(cell, "over", 5)]),
    ...shapes,
  ];
  return {
    animation: false,
    backgroundColor: "#fff",
    grid: cells.map(({ box }) => ({
      left: box.left,
      top: box.top,
      width: box.right - box.left,
      height: box.bottom - box.top,
    })),
    xAxis: cells.map((cell, i) => cell.x.option(i)),
    yAxis: cells.map((cell, i) => cell.y.option(i)),
    series: cells.flatMap((cell, i) =>
      cell.panel.layers
        .flatMap((layer) => layer.series?.(cell) ?? [])
        .map((series) => ({
          ...series,
          xAxisIndex: i,
          yAxisIndex: i,
          z: 3,
          silent: true,
        })),
    ),
    graphic,
  };
}

/** Shows panels in an element, and answers the pointer. */
export class PlotView {
  fileType = "svg";
  /** @type {Cell[]} */
  #cells = [];

  /** @param {HTMLElement} stage */
  constructor(stage) {
    this.holder = element("div", { className: "plot" });
    stage.replaceChildren(this.holder);
    this.chart = echarts.init(this.holder, null, { renderer: "svg", width: 1, height: 1 });
    this.holder.onpointermove = (event) => {
      const found = this.#find(event);
      showTooltip(event, found?.lines?.filter(Boolean).join("\n"));
      this.holder.classList.toggle("pickable", Boolean(found?.pick));
    };
    this.holder.onpointerleave = (event) => showTooltip(event, "");
    this.holder.onclick = (event) => this.#find(event)?.pick?.();
  }

  /** @param {Panel[]} panels @param {{columns?: number, height: number}} options */
  show(panels, options) {
    const width = this.holder.clientWidth;
    const layout = layOut(panels, width, options);
    this.#cells = layout.cells;
    this.chart.clear();
    this.chart.resize({ width, height: layout.height });
    this.chart.setOption(optionOf(layout), true);
  }

  /** @param {MouseEvent} event */
  #find(event) {
    const [px, py] = pointerIn(this.holder, event);
    const cell = this.#cells.find(
      ({ box }) =>
        px >= box.left - 6 && px <= box.right + 6 && py >= box.top - 6 && py <= box.bottom + 6,
    );
    if (!cell) return undefined;
    const [closest] = cell.panel.layers
      .flatMap((layer) => layer.find?.(cell, [px, py]) ?? [])
      .filter((found) => found.distance <= REACH_OF_POINTER)
      .sort((a, b) => a.distance - b.distance);
    const pickPlace =
      cell.panel.onPick && (() => cell.panel.onPick?.(cell.x.valueAt(px), cell.y.valueAt(py)));
    return { lines: closest?.lines, pick: closest?.pick ?? pickPlace };
  }

  /** What is drawn, a row for each value. */
  rows() {
    return this.#cells.flatMap(({ panel, x, y }) =>
      panel.layers
        .flatMap((layer) => layer.rows?.() ?? [])
        .map((row) => ({ panel: panel.title, ...row, x: x.named(row.x), y: y.named(row.y) })),
    );
  }

  /** The axes' labels for the columns x and y, where all panels agree on them. */
  headings() {
    /** @param {"x" | "y"} name */
    const agreed = (name) =>
      (new Set(this.#cells.map((cell) => cell[name].label)).size === 1 &&
        this.#cells[0][name].label) ||
      name;
    return { x: agreed("x"), y: agreed("y") };
  }

  /**
   * Where the first item with this label, or in this series, lies in the element.
   * @param {string} name
   */
  pixelOf(name) {
    for (const { panel, x, y } of this.#cells) {
      for (const layer of panel.layers) {
        const rows = (layer.rows?.() ?? []).filter(
          (row) => row.label === name || row.series === name,
        );
        const row = rows[Math.floor(rows.length / 2)];
        if (row) return [x.pixel(row.x), y.pixel(row.y)];
      }
    }
    return null;
  }

  async picture() {
    const svg = new XMLSerializer().serializeToString(this.holder.getElementsByTagName("svg")[0]);
    return new Blob([svg], { type: "image/svg+xml" });
  }

  dispose() {
    this.chart.dispose();
  }
}
