// What the reader has chosen. A card is redrawn when a choice that it read has changed, so figures
// are linked by reading and setting the same choice.
import { button, element, resolve } from "heschl/dom";

const FRAME_MS = 350;
/** @type {(() => void)[]} */
const listeners = [];
let revision = 0;
/** @type {Map<{value: unknown}, unknown> | null} */
let reads = null;

/** @param {() => void} listener */
export const onChange = (listener) => listeners.push(listener);

/**
 * Runs some drawing, and returns a function that tells whether its choices have since changed.
 * @param {() => void} work
 */
export function tracking(work) {
  const read = (reads = new Map());
  try {
    work();
  } finally {
    reads = null;
  }
  return () => [...read].some(([chosen, value]) => chosen.value !== value);
}

/**
 * Fills a holder with a control, and returns the function that shows an index in it.
 * @typedef {{label: string, index: number, setIndex(index: number): void}} Chosen
 * @typedef {(chosen: Chosen, labels: string[], holder: Element) => (index: number) => void} Builder
 */

/** @template T */
export class Choice {
  #given;
  #wanted;
  /** @type {{revision: number, options: {value: T, label: string}[], index: number}} */
  #cached = { revision: -1, options: [], index: 0 };

  /**
   * @param {string} label
   * @param {Lazy<Iterable<Offer<T>>>} options
   * @param {T | undefined} initial
   * @param {Builder} build
   */
  constructor(label, options, initial, build) {
    this.label = label;
    this.#given = options;
    this.#wanted = initial;
    this.build = build;
  }

  #current() {
    if (this.#cached.revision !== revision) {
      const options = Array.from(resolve(this.#given), (option) =>
        option instanceof Object && "label" in option
          ? option
          : { value: /** @type {T} */ (option), label: String(option) },
      );
      const index = Math.max(
        0,
        options.findIndex((option) => option.value === this.#wanted),
      );
      this.#cached = { revision, options, index };
    }
    return this.#cached;
  }

  get options() {
    return this.#current().options;
  }

  get index() {
    return this.#current().index;
  }

  /** What was last set if it is among the options, else the first of them. */
  get value() {
    const value = this.options[this.index]?.value;
    reads?.set(this, value);
    return value;
  }

  /** @param {T} value */
  set(value) {
    this.#wanted = value;
    revision++;
    listeners.forEach((listener) => listener());
  }

  /** @param {number} index */
  setIndex(index) {
    this.set(this.options[index].value);
  }

  /** A new control for this choice, hidden while there is nothing to choose. */
  control() {
    const holder = element("span", { className: "control" });
    holder.dataset.choice = this.label;
    /** @type {string} */
    let shown;
    /** @type {ReturnType<Builder>} */
    let showIndex;
    const refresh = () => {
      const labels = this.options.map((option) => option.label);
      if (shown !== labels.join("\n")) {
        shown = labels.join("\n");
        holder.replaceChildren(element("span", {}, this.label));
        showIndex = this.build(this, labels, holder);
      }
      holder.hidden = labels.length < 2;
      showIndex(this.index);
    };
    onChange(refresh);
    refresh();
    return holder;
  }
}

/**
 * A choice among options: values, or {value, label}. Give a function if they depend on another
 * choice. Read it with `.value`, change it with `.set(value)`, and show it in a card's `controls`.
 * @template T
 * @param {string} label
 * @param {Lazy<Iterable<Offer<T>>>} options
 * @param {NoInfer<T>} [initial]
 */
export function choice(label, options, initial) {
  return new Choice(label, options, initial, (chosen, labels, holder) =>
    (labels.length <= 3 && labels.join("").length <= 40 ? buildSwitch : buildMenu)(
      chosen,
      labels,
      holder,
    ),
  );
}

/**
 * A choice among ordered options, such as times, with a button that plays through them.
 * @template T
 * @param {string} label
 * @param {Lazy<Iterable<Offer<T>>>} options
 * @param {NoInfer<T>} [initial]
 */
export const slider = (label, options, initial) => new Choice(label, options, initial, buildSlider);

/** The choice of test, whose value is "calibrated" or "published". */
export const testSwitch = () => choice("Test", ["calibrated", "published"]);

/** @type {Builder} */
function buildSwitch(chosen, labels, holder) {
  const buttons = labels.map((label, index) => button(label, () => chosen.setIndex(index)));
  holder.append(
    element("span", { className: "switch", role: "group", ariaLabel: chosen.label }, ...buttons),
  );
  return (index) =>
    buttons.forEach((each, i) => each.setAttribute("aria-pressed", String(i === index)));
}

/** @type {Builder} */
function buildMenu(chosen, labels, holder) {
  const menu = element("select", { ariaLabel: chosen.label });
  labels.forEach((label) => menu.append(element("option", {}, label)));
  menu.onchange = () => chosen.setIndex(menu.selectedIndex);
  holder.append(menu);
  return (index) => (menu.selectedIndex = index);
}

/** @type {Builder} */
function buildSlider(chosen, labels, holder) {
  const track = element("input", {
    type: "range",
    min: "0",
    max: String(labels.length - 1),
    ariaLabel: chosen.label,
  });
  track.oninput = () => chosen.setIndex(Number(track.value));
  const readout = element("output");
  let timer = 0;
  const play = button("Play", () =>
    timer === 0 ? step(chosen.index + 1 < labels.length ? chosen.index + 1 : 0) : stop(),
  );
  const stop = () => {
    clearTimeout(timer);
    timer = 0;
    play.textContent = "Play";
  };
  /** @param {number} index */
  const step = (index) => {
    if (index >= labels.length || !play.isConnected) return stop();
    play.textContent = "Stop";
    timer = setTimeout(() => step(chosen.index + 1), FRAME_MS);
    chosen.setIndex(index);
  };
  holder.append(track, readout, play);
  return (index) => {
    track.value = String(index);
    readout.textContent = labels[index] ?? "";
  };
}
