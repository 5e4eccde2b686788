// The card around a figure or a table. It is drawn when it nears the window, and again when a
// choice that it read, or its width, has changed.
import { element, part, resolve, unbroken } from "heschl/dom";
import { onChange, tracking } from "heschl/state";

/** A window passes through such widths while it is being resized or captured. */
const NARROWEST = 200;

export const cards = new Map();

const watcher = new IntersectionObserver(
  (changes) => {
    changes.forEach(({ target, isIntersecting }) => (cards.get(target.id).near = isIntersecting));
    drawCards();
  },
  { rootMargin: "250px" },
);

let queue = Promise.resolve();

/**
 * Brings the cards near the window up to date, and `also` one by its id, or all if true.
 * @param {boolean | string} also
 */
export function drawCards(also = false) {
  queue = queue.then(async () => {
    for (const [id, card] of cards) {
      if (card.near || also === true || also === id) await card.refresh();
    }
  });
  return queue;
}

onChange(() => drawCards());
addEventListener("resize", () => drawCards());

/** @template Content */
export class Card {
  near = false;
  /** @type {View | undefined} */
  view;
  #width = 0;
  #isStale = () => true;

  /**
   * @param {string} section
   * @param {CardOptions} options
   * @param {object} parts
   * @param {string} parts.kind
   * @param {HTMLElement[]} parts.tools
   * @param {() => Content | string} parts.compute returns what to show, and may read choices
   * @param {(content: Content | string) => unknown} parts.show puts it, or a sentence, on the stage
   */
  constructor(
    section,
    { id, title, caption = "", controls = [], half = false },
    { kind, tools, compute, show },
  ) {
    this.title = title;
    this.caption = caption;
    this.compute = compute;
    this.show = show;
    this.titleElement = element("h3", {}, resolve(title));
    this.captionElement = element("figcaption");
    this.stage = element("div", { className: "stage" });
    this.element = element(
      "figure",
      { id: `${kind}-${id}`, className: half ? "card half" : "card" },
      element("div", { className: "heading" }, this.titleElement, ...tools),
      element("div", { className: "controls" }, ...controls.map((chosen) => chosen.control())),
      this.stage,
      this.captionElement,
    );
    part(`#${section} .cards`).append(this.element);
    cards.set(this.element.id, this);
    watcher.observe(this.element);
  }

  async refresh() {
    if (this.stage.clientWidth < NARROWEST) return;
    if (this.#width === this.stage.clientWidth && !this.#isStale()) return;
    this.#width = this.stage.clientWidth;
    try {
      /** @type {Content | string} */
      let content = "";
      this.#isStale = tracking(() => {
        this.titleElement.textContent = unbroken(resolve(this.title));
        this.captionElement.textContent = unbroken(resolve(this.caption));
        content = this.compute();
      });
      await this.show(content);
    } catch (error) {
      // One broken figure must not take the others with it.
      const { message, stack } = /** @type {Error} */ (error);
      console.error(this.element.id, stack);
      await this.show(`This could not be drawn: ${message}`);
    }
  }

  /**
   * Puts a sentence in place of the content.
   * @param {string} sentence
   */
  say(sentence) {
    this.stage.replaceChildren(element("p", { className: "message" }, sentence));
  }
}
