// Legends, colour bars and their parts, as ECharts graphic elements; a canvas can paint them too.
import { FONT, fitText, textWidth } from "heschl/dom";
import { COLORS } from "heschl/scales";
import { multiples, roundStep, tickLabel } from "heschl/ticks";

export const COLOR_BAR_WIDTH = 90;
const LEGEND_ROW = 19;
const MOST_ENTRIES = 30;

/**
 * @param {Value} words
 * @param {number} x
 * @param {number} y
 * @param {TextOptions} options
 * @returns {SimpleShape}
 */
export function text(
  words,
  x,
  y,
  { align = "left", size = 12, bold = false, color = COLORS.ink, rotation = 0 } = {},
) {
  const font = `${bold ? "bold " : ""}${size}px ${FONT}`;
  return {
    type: "text",
    x,
    y,
    rotation,
    style: { text: String(words), font, fill: color, align, verticalAlign: "middle" },
  };
}

/**
 * @param {Pixel} from
 * @param {Pixel} to
 * @param {string} color
 * @param {number} lineWidth
 * @param {boolean} dashed
 * @returns {SimpleShape}
 */
export function stroke([x1, y1], [x2, y2], color = COLORS.ink, lineWidth = 1, dashed = false) {
  return {
    type: "line",
    shape: { x1, y1, x2, y2 },
    style: { stroke: color, lineWidth, lineDash: dashed ? [5, 4] : null },
  };
}

/**
 * The rectangle between two opposite corners.
 * @param {Pixel} corner
 * @param {Pixel} opposite
 * @param {Style} style
 * @returns {SimpleShape}
 */
export function rectangle([x1, y1], [x2, y2], style) {
  const [x, y] = [Math.min(x1, x2), Math.min(y1, y2)];
  return {
    type: "rect",
    shape: { x, y, width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) },
    style,
  };
}

/** @param {Pixel} centre @param {number} r @param {Style} style @returns {SimpleShape} */
export const circle = ([cx, cy], r, style) => ({ type: "circle", shape: { cx, cy, r }, style });

/**
 * The legend's entries for a scale of names; a scale of numbers has a colour bar instead.
 * @param {Scale | undefined} scale
 * @returns {Entry[]}
 */
export function entriesOf(scale) {
  if (!scale?.names) return [];
  /** @param {Value} name */
  const prefix = (name) => (typeof name === "number" && scale.label ? `${scale.label} ` : "");
  return scale.names.map((name) => ({
    name: prefix(name) + name,
    color: scale.color(name),
    mark: "dot",
  }));
}

/**
 * Lays out entries {name, color, mark} in rows from the top: {shapes, height}.
 * @param {Entry[]} entries
 * @param {number} left
 * @param {number} width
 */
export function legend(entries, left, width) {
  const unique = [...new Map(entries.map((entry) => [entry.name, entry])).values()];
  const shown = unique.slice(0, MOST_ENTRIES);
  if (unique.length > shown.length)
    shown.push({ name: `and ${unique.length - shown.length} more` });
  const shapes = [];
  let [x, y] = [left, LEGEND_ROW / 2];
  for (const { name, color, mark } of shown) {
    const words = fitText(name, width - 30);
    const needed = 24 + textWidth(words);
    if (x > left && x + needed > left + width) [x, y] = [left, y + LEGEND_ROW];
    if (mark === "line" || mark === "dashes")
      shapes.push(stroke([x, y], [x + 18, y], color, 2, mark === "dashes"));
    else if (mark === "dot") shapes.push(circle([x + 12, y], 5, { fill: color }));
    else if (mark === "ring")
      shapes.push(circle([x + 12, y], 4.5, { fill: "#fff", stroke: color, lineWidth: 1.5 }));
    else if (mark)
      shapes.push(
        rectangle([x + 4, y - 6], [x + 18, y + 6], {
          fill: color,
          opacity: mark === "area" ? 0.25 : 1,
        }),
      );
    shapes.push(text(words, x + 23, y));
    x += needed + 14;
  }
  return { shapes, height: shown.length ? y + LEGEND_ROW / 2 + 4 : 0 };
}

/**
 * An upright colour bar with ticks and a label, in a strip COLOR_BAR_WIDTH wide.
 * @param {ContinuousScale} scale
 * @param {number} left
 * @param {number} top
 * @param {number} height
 */
export function colorBar(scale, left, top, height) {
  const [x, width, bottom, slices] = [left + 12, 12, top + height, 64];
  const shapes = Array.from({ length: slices }, (_, i) =>
    // Each slice reaches the top, so that no seam shows between two.
    rectangle([x, bottom - (i * height) / slices], [x + width, top], {
      fill: scale.colors[Math.round((i * 255) / (slices - 1))],
    }),
  );
  const span = scale.to - scale.from;
  const step = roundStep(span, Math.max(3, height / 26), scale.transform.log && span >= 2);
  let widest = 0;
  for (const place of multiples(step, scale.from, scale.to)) {
    const y = bottom - ((place - scale.from) / span) * height;
    const label = tickLabel(scale.transform, place);
    widest = Math.max(widest, textWidth(label, 11));
    shapes.push(
      stroke([x + width, y], [x + width + 3, y]),
      text(label, x + width + 6, y, { size: 11 }),
    );
  }
  const labelX = Math.min(left + COLOR_BAR_WIDTH - 7, x + width + widest + 18);
  shapes.push(
    text(fitText(scale.label, height + 60), labelX, top + height / 2, {
      align: "center",
      rotation: Math.PI / 2,
    }),
  );
  return shapes;
}

/**
 * Paints shapes of this module on a canvas.
 * @param {CanvasRenderingContext2D} context
 * @param {SimpleShape[]} shapes
 */
export function paint(context, shapes) {
  for (const drawn of shapes) {
    const { style } = drawn;
    context.save();
    Object.assign(context, {
      fillStyle: style.fill,
      strokeStyle: style.stroke,
      lineWidth: style.lineWidth ?? 1,
      globalAlpha: style.opacity ?? 1,
    });
    context.beginPath();
    if (drawn.type === "text") {
      const { font, align, text: words } = drawn.style;
      Object.assign(context, { font, textAlign: align, textBaseline: "middle" });
      context.translate(drawn.x, drawn.y);
      context.rotate(-drawn.rotation);
      context.fillText(words, 0, 0);
    } else if (drawn.type === "line") {
      context.moveTo(drawn.shape.x1, drawn.shape.y1);
      context.lineTo(drawn.shape.x2, drawn.shape.y2);
    } else if (drawn.type === "rect") {
      context.rect(drawn.shape.x, drawn.shape.y, drawn.shape.width, drawn.shape.height);
    } else context.arc(drawn.shape.cx, drawn.shape.cy, drawn.shape.r, 0, 2 * Math.PI);
    if (style.fill) context.fill();
    if (style.stroke) context.stroke();
    context.restore();
  }
}

/**
 * Labels beside marks {at: [x, y], radius, words}, within a box. One that finds no free side of
 * its mark is left out, so that none covers another. A lone label may cover marks.
 * @param {Labelled[]} marks
 * @param {Box} box
 * @param {boolean} above
 */
export function labelsBeside(marks, box, above = false) {
  /** @type {number[][]} */
  const taken = [];
  const isLone = marks.filter((mark) => mark.words).length === 1;
  /** @param {number[]} edges */
  const isInside = ([left, top, right, bottom]) =>
    left >= box.left && right <= box.right && top >= box.top - 6 && bottom <= box.bottom;
  /** @param {number[]} edges */
  const isFree = ([left, top, right, bottom]) =>
    !taken.some(
      (other) => left < other[2] && right > other[0] && top < other[3] && bottom > other[1],
    );
  if (marks.length <= 200)
    marks.forEach(({ at: [x, y], radius: r }) => taken.push([x - r, y - r, x + r, y + r]));
  return marks.flatMap(({ at: [x, y], radius, words }) => {
    if (!words) return [];
    const label = fitText(words, 140, 11);
    const [width, gap] = [textWidth(label, 11), radius + 2];
    const corners = [
      [x + gap, y - 6],
      [x - gap - width, y - 6],
      [x - width / 2, y - gap - 12],
      [x - width / 2, y + gap],
    ];
    if (above) corners.unshift(corners[2]);
    const places = corners
      .map(([left, top]) => [left, top, left + width, top + 12])
      .filter(isInside);
    const place = places.find(isFree) ?? (isLone && places[0]);
    if (!place) return [];
    taken.push(place);
    const shape = text(label, place[0], place[1] + 6, { size: 11 });
    const ground = rectangle([place[0] - 1, place[1]], [place[2] + 1, place[3]], {
      fill: "#fff",
      opacity: 0.75,
    });
    return [ground, shape];
  });
}
