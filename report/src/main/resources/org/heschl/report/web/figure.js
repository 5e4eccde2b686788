// A figure: a card that shows flat panels or a 3-D scene, and saves its picture and its numbers.
import { Card } from "heschl/cards";
import { button, element, part, save } from "heschl/dom";
import { flatten } from "heschl/flat";
import { toTsv } from "heschl/numbers";
import { PlotView } from "heschl/plot";
import { SceneView, loadRenderer } from "heschl/scene";

/**
 * Starts a group of figures.
 * @param {string} text
 */
export function heading(text) {
  part("#figures .cards").append(element("h2", {}, text));
}

/**
 * Adds a figure.
 *
 * `draw` returns a `plot`, a list of them (at most `columns` to a row, each `height` pixels high),
 * a `scene`, or a sentence that says why there is nothing to draw.
 * @param {FigureOptions} options
 */
export function figure({ draw, height = 320, columns, ...options }) {
  const fileName = `${document.body.dataset.analysis}-${options.id}`;
  /** @type {PlotView | SceneView | undefined} */
  let view;
  const savePicture = button(
    "SVG",
    async () => view && save(`${fileName}.${view.fileType}`, await view.picture()),
    "Save the figure",
  );
  const saveNumbers = button(
    "Numbers",
    () => view && save(`${fileName}.tsv`, new Blob([toTsv(view.rows(), view.headings())])),
    "Save what is drawn as a table",
  );

  savePicture.hidden = saveNumbers.hidden = true;

  /** @param {typeof PlotView | typeof SceneView | undefined} View */
  function replaceView(View) {
    view?.dispose();
    card.view = view = View && new View(card.stage);
    savePicture.hidden = saveNumbers.hidden = !view;
    savePicture.textContent = view?.fileType.toUpperCase() ?? "";
  }

  /** @param {Panel[]} panels @param {number} [most] */
  function showPanels(panels, most) {
    if (!(view instanceof PlotView)) replaceView(PlotView);
    /** @type {PlotView} */ (view).show(panels, { height, columns: most });
  }

  /** @param {Scene} content */
  async function showScene(content) {
    const renderer = await loadRenderer();
    if (!renderer) return showPanels(flatten(content));
    if (!(view instanceof SceneView)) replaceView(SceneView);
    /** @type {SceneView} */ (view).show(content, renderer, height);
  }

  /** @param {Drawing} content */
  async function show(content) {
    if (typeof content === "string" || (Array.isArray(content) && content.length === 0)) {
      replaceView(undefined);
      card.say(String(content) || "There is nothing to draw.");
    } else if (Array.isArray(content) || content.kind === "plot") {
      showPanels([content].flat(), columns);
    } else {
      await showScene(content);
    }
    card.stage.style.minHeight = "";
  }

  const card = new Card("figures", options, {
    kind: "figure",
    tools: [savePicture, saveNumbers],
    compute: draw,
    show,
  });
  card.stage.style.minHeight = `${height}px`;
}
