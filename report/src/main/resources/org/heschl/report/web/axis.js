// One axis of a panel: its range, its ticks, and the way from a value to a pixel.
import { FONT, fitText, textWidth } from "heschl/dom";
import { extent, format } from "heschl/numbers";
import { COLORS } from "heschl/scales";
import { multiples, roundStep, tickLabel, transformOf } from "heschl/ticks";

const LONGEST_LABEL = 150;
const LINE_HEIGHT = 13;
const MARGIN_OF_MARKS = 0.05;

export class Axis {
  /** How values become places; for categories these are their indexes. */
  transform = transformOf(false, 0, 1);
  #indexes;
  /** The range and the step between ticks, in places. */
  from = 0;
  to = 1;
  step = 1;
  /** The pixels of `from` and `to`. */
  start = 0;
  end = 1;
  room = 0;
  fontSize = 12;
  upright = true;

  /**
   * @param {AxisOptions} given
   * @param {List<Value | undefined>[]} values what the layers put on this axis
   * @param {boolean} padded whether to leave room around the outermost values
   * @param {boolean} standsOnZero whether bars rise from it, under which no room is left
   */
  constructor(given, values, padded, standsOnZero) {
    this.label = given.label ?? "";
    this.log = given.log ?? false;
    this.min = given.min;
    this.max = given.max;
    this.categories = given.categories;
    this.whole = given.whole;
    this.reverse = given.reverse;
    this.hidden = given.hidden;
    this.labelColors = given.labelColors;
    if (this.categories) {
      this.#indexes = new Map(this.categories.map((name, i) => [name, i]));
      [this.from, this.to] = [-0.5, Math.max(1, this.categories.length) - 0.5];
      return;
    }
    /** @param {List<Value | undefined>} list */
    const usable = (list) =>
      this.log ? Array.from(list).filter((value) => Number(value) > 0) : list;
    const [lowest, highest] = extent(values.flatMap((list) => extent(usable(list))));
    const [min, max] = lowest <= highest ? [lowest, highest] : [1, 1];
    this.transform = transformOf(this.log, this.min ?? min, this.max ?? max);
    const [from, to] = [this.place(this.min ?? min), this.place(this.max ?? max)];
    const room = to > from ? (padded ? MARGIN_OF_MARKS * (to - from) : 0) : Math.abs(from) / 2 || 1;
    this.from = from - (this.min === undefined && !(standsOnZero && from === 0) ? room : 0);
    this.to = Math.max(to, from) + (this.max === undefined || to <= from ? room : 0);
  }

  /**
   * NaN for what has no place on this axis.
   * @param {Value | undefined} value
   */
  place(value) {
    if (typeof value === "number") return this.transform.to(value);
    return this.#indexes?.get(value ?? "") ?? NaN;
  }

  /**
   * Chooses the ticks for about so many pixels, and returns the room that their labels need.
   * @param {number} length
   * @param {boolean} horizontal
   */
  chooseTicks(length, horizontal) {
    const span = this.to - this.from;
    this.upright = true;
    if (this.categories) {
      const widest = Math.max(0, ...this.categories.map((name) => textWidth(name)));
      this.upright = !horizontal || widest + 8 <= length / span;
      this.fontSize =
        horizontal && this.upright ? 12 : Math.max(8, Math.min(12, Math.floor(length / span)));
      // Where even small names would touch, only some are shown, in a size that can be read.
      const allFit = length / span >= 7.5;
      if (!allFit) this.fontSize = 10;
      this.step = allFit ? 1 : Math.ceil((LINE_HEIGHT * span) / length);
    } else {
      this.fontSize = 12;
      this.#chooseStep(length, horizontal);
    }
    if (this.hidden) return (this.room = 0);
    const widths = multiples(this.step, this.from, this.to).map((place) =>
      textWidth(this.#tick(place), this.fontSize),
    );
    this.room = 8 + (horizontal && this.upright ? LINE_HEIGHT : Math.max(0, ...widths));
    return this.room + (this.label ? 26 : 2);
  }

  /**
   * The finest round step whose labels stand clear of each other.
   * @param {number} length
   * @param {boolean} horizontal
   */
  #chooseStep(length, horizontal) {
    const span = this.to - this.from;
    const gap = (horizontal ? 56 : 34) * (this.log ? 0.55 : 1);
    for (let parts = Math.max(5, length / gap); parts > 1; parts *= 0.8) {
      this.step = roundStep(span, parts, this.whole || (this.log && span >= 2));
      const sizes = multiples(this.step, this.from, this.to).map((place) =>
        horizontal ? textWidth(this.#tick(place)) : LINE_HEIGHT,
      );
      if (Math.max(0, ...sizes) + 7 <= (length * this.step) / span) return;
    }
  }

  /** @param {number} place */
  #tick(place) {
    if (Math.abs(place / this.step - Math.round(place / this.step)) > 1e-6) return "";
    return this.categories
      ? fitText(this.categories[Math.round(place)] ?? "", LONGEST_LABEL, this.fontSize)
      : tickLabel(this.transform, place);
  }

  /**
   * Lays the axis between two pixels.
   * @param {number} start
   * @param {number} end
   */
  span(start, end) {
    [this.start, this.end] = this.reverse ? [end, start] : [start, end];
  }

  /** @param {number} place */
  pixelOfPlace(place) {
    return this.start + ((place - this.from) / (this.to - this.from)) * (this.end - this.start);
  }

  /**
   * The pixel of a value, shifted by some fraction of a category.
   * @param {Value | undefined} value
   * @param {number} shift
   */
  pixel(value, shift = 0) {
    return this.pixelOfPlace(this.place(value) + shift);
  }

  /** Where lines may rule the panel. */
  tickPixels() {
    const places = this.categories || this.hidden ? [] : multiples(this.step, this.from, this.to);
    return places.map((place) => this.pixelOfPlace(place));
  }

  /** @param {number} pixel */
  valueAt(pixel) {
    const place =
      this.from + ((pixel - this.start) / (this.end - this.start)) * (this.to - this.from);
    return this.categories ? Math.round(place) : this.transform.from(place);
  }

  /**
   * A category's name for its index; any other value as it is.
   * @param {Value | undefined} value
   */
  named(value) {
    return this.categories && typeof value === "number" ? (this.categories[value] ?? value) : value;
  }

  /**
   * A line of a tooltip.
   * @param {Value | undefined} value
   */
  describe(value) {
    return this.hidden ? "" : (this.label ? `${this.label}: ` : "") + format(this.named(value), 4);
  }

  /**
   * As ECharts takes it. Its axis is always linear, since its logarithmic one has few ticks.
   * @param {number} gridIndex
   */
  option(gridIndex) {
    const lineStyle = { color: COLORS.ink };
    const room = Math.abs(this.end - this.start) + 50;
    const nameSize = textWidth(this.label, 13) <= room ? 13 : 11;
    return {
      gridIndex,
      type: "value",
      show: !this.hidden,
      inverse: Boolean(this.reverse),
      min: this.from,
      max: this.to,
      minInterval: this.step,
      maxInterval: this.step,
      name: fitText(this.label, room + 20, nameSize),
      nameLocation: "middle",
      nameGap: this.room + 8,
      nameTextStyle: { color: COLORS.ink, fontSize: nameSize, fontFamily: FONT },
      axisLine: { show: true, onZero: false, lineStyle },
      axisTick: { show: !this.categories, length: 4, lineStyle },
      splitLine: { show: false },
      axisLabel: {
        color: (/** @type {number} */ place) => this.labelColors?.[Math.round(place)] ?? COLORS.ink,
        fontSize: this.fontSize,
        fontFamily: FONT,
        rotate: this.upright ? 0 : 90,
        showMinLabel: this.#tick(this.from) !== "",
        showMaxLabel: this.#tick(this.to) !== "",
        formatter: this.#tick.bind(this),
      },
    };
  }
}
