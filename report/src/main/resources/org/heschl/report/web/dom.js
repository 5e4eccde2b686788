// Small helpers for the document. Text only ever enters it as text nodes.

export const FONT = "Helvetica, Arial, sans-serif";

/**
 * Makes an element; children are elements or texts.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * The element that the page's template has under a selector.
 * @param {string} selector
 */
export function part(selector) {
  const found = document.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`The page has no ${selector}`);
  return found;
}

/** @param {HTMLCanvasElement} canvas @param {CanvasRenderingContext2DSettings} settings */
export function contextOf(canvas, settings = {}) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", settings));
}

/** @param {string} text @param {() => unknown} onclick @param {string} title */
export function button(text, onclick, title = "") {
  return element("button", { type: "button", onclick, title }, text);
}

/**
 * What was given, or what it returns if it is a function.
 * @template T
 * @param {Lazy<T>} given
 * @returns {T}
 */
export const resolve = (given) => (given instanceof Function ? given() : given);

/**
 * Keeps "p < 0.05", "40 Hz" and "figure 2" on one line.
 * @param {string} text
 */
export const unbroken = (text) =>
  String(text)
    .replace(/ ([=<>]) /g, "\u00a0$1\u00a0")
    .replace(/(\d) (Hz|ms|s|mm)\b/g, "$1\u00a0$2")
    .replace(/(figures?) (\d)/g, "$1\u00a0$2");

/** @param {string} fileName @param {Blob} blob */
export function save(fileName, blob) {
  const link = element("a", { href: URL.createObjectURL(blob), download: fileName });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

const ruler = contextOf(element("canvas"));

/** @param {string} text @param {number} size */
export function textWidth(text, size = 12) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/**
 * Cuts a text short, with an ellipsis, to fit so many pixels.
 * @param {string} text
 * @param {number} width
 * @param {number} size
 */
export function fitText(text, width, size = 12) {
  let kept = String(text).slice(0, 200);
  if (textWidth(kept, size) <= width) return kept;
  while (kept.length > 1 && textWidth(`${kept}…`, size) > width) kept = kept.slice(0, -1);
  return `${kept}…`;
}

const tooltip = element("div", { className: "tooltip", hidden: true });
document.body.append(tooltip);

/**
 * Shows a text beside the pointer, or hides it if there is none.
 * @param {MouseEvent} event
 * @param {string | undefined} text
 */
export function showTooltip(event, text) {
  tooltip.hidden = !text;
  if (!text) return;
  tooltip.textContent = text;
  tooltip.style.left = `${Math.min(event.clientX + 14, innerWidth - tooltip.offsetWidth - 20)}px`;
  tooltip.style.top = `${Math.min(event.clientY + 14, innerHeight - tooltip.offsetHeight - 4)}px`;
}

/**
 * Where a pointer event fell within an element, in pixels.
 * @param {Element} target
 * @param {MouseEvent} event
 */
export function pointerIn(target, event) {
  const box = target.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}
