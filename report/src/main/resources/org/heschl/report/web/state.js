// What the reader has chosen. A card is redrawn when a choice that it read has changed, so figures
// are linked by reading and setting the same choice.
import { button, element, resolve } from "heschl/dom";

const FRAME_MS = 350;
const listeners = [];
let revision = 0;
let reads = null;

export const onChange = (listener) => listeners.push(listener);

/** Runs some drawing, and returns a function that tells whether its choices have since changed. */
export function tracking(work) {
  const read = (reads = new Map());
  try {
    work();
  } finally {
    reads = null;
  }
  return () => [...read].some(([chosen, value]) => chosen.value !== value);
}

class Choice {
  #given;
  #wanted;
  #cached = { revision: -1 };

  constructor(label, options, initial, build) {
    this.label = label;
    this.#given = options;
    this.#wanted = initial;
    this.build = build;
  }

  #current() {
    if (this.#cached.revision !== revision) {
      const options = Array.from(resolve(this.#given), (option) =>
        option?.label === undefined ? { value: option, label: String(option) } : option,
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

  set(value) {
    this.#wanted = value;
    revision++;
    listeners.forEach((listener) => listener());
  }

  setIndex(index) {
    this.set(this.options[index].value);
  }

  /** A new control for this choice, hidden while there is nothing to choose. */
  control() {
    const holder = element("span", { className: "control" });
    holder.dataset.choice = this.label;
    let shown;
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

/** A choice among ordered options, such as times, with a button that plays through them. */
export const slider = (label, options, initial) => new Choice(label, options, initial, buildSlider);

/** The choice of test, whose value is "calibrated" or "published". */
export const testSwitch = () => choice("Test", ["calibrated", "published"]);

function buildSwitch(chosen, labels, holder) {
  const buttons = labels.map((label, index) => button(label, () => chosen.setIndex(index)));
  holder.append(
    element("span", { className: "switch", role: "group", ariaLabel: chosen.label }, ...buttons),
  );
  return (index) => buttons.forEach((each, i) => each.setAttribute("aria-pressed", i === index));
}

function buildMenu(chosen, labels, holder) {
  const menu = element("select", { ariaLabel: chosen.label });
  labels.forEach((label) => menu.append(element("option", {}, label)));
  menu.onchange = () => chosen.setIndex(menu.selectedIndex);
  holder.append(menu);
  return (index) => (menu.selectedIndex = index);
}

function buildSlider(chosen, labels, holder) {
  const track = element("input", {
    type: "range",
    min: 0,
    max: labels.length - 1,
    ariaLabel: chosen.label,
  });
  track.oninput = () => chosen.setIndex(Number(track.value));
  const readout = element("output");
  let timer = null;
  const play = button("Play", () =>
    timer === null ? step(chosen.index + 1 < labels.length ? chosen.index + 1 : 0) : stop(),
  );
  const stop = () => {
    clearTimeout(timer);
    timer = null;
    play.textContent = "Play";
  };
  const step = (index) => {
    if (index >= labels.length || !play.isConnected) return stop();
    play.textContent = "Stop";
    timer = setTimeout(() => step(chosen.index + 1), FRAME_MS);
    chosen.setIndex(index);
  };
  holder.append(track, readout, play);
  return (index) => {
    track.value = index;
    readout.textContent = labels[index] ?? "";
  };
}
