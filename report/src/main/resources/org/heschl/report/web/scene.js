// The 3-D view. three.js draws the solids; axes, labels and keys are painted on the same canvas,
// so that the saved picture has them.
import { Camera, VIEWS } from "heschl/camera";
import { shaped, shapesOf } from "heschl/cortex";
import { button, contextOf, element, fitText, pointerIn, showTooltip } from "heschl/dom";
import { axisBox, boundsOf, compass, cornersOf } from "heschl/guides";
import { format, range } from "heschl/numbers";
import { COLORS, isContinuous } from "heschl/scales";
import {
  COLOR_BAR_WIDTH,
  circle,
  colorBar,
  entriesOf,
  labelsBeside,
  legend,
  paint,
  rectangle,
  text,
} from "heschl/shapes";

const HEAD_AXES = ["x, left to right (mm)", "y, back to front (mm)", "z, upwards (mm)"];
const PICTURE_SCALE = 3;
const MOST_HOVERED_VERTICES = 50000;

/**
 * Surfaces, sites and arrows in three dimensions. Without surfaces the scene stands in a box, whose
 * three `axes` are those of a head unless named.
 * @param {SceneOptions} options
 * @returns {Scene | string}
 */
export function scene({
  surfaces = [],
  sites = [],
  arrows = [],
  axes = HEAD_AXES,
  key = [],
  ...rest
}) {
  const placed = sites.filter((site) => pointOf(site).every(Number.isFinite));
  if (placed.length + surfaces.length === 0) return "Nothing has a position to be drawn at.";
  const colored = placed.map((site) => ({
    ...site,
    size: site.size ?? 11,
    color: site.color ?? rest.scale?.color(site.value) ?? COLORS.blue,
  }));
  return {
    kind: "scene",
    surfaces,
    sites: colored,
    arrows,
    axes,
    key,
    isHead: axes === HEAD_AXES,
    ...rest,
  };
}

/** @param {Place} place */
export const pointOf = ({ x, y, z }) => [x, y, z];
/** @param {Surface} surface @param {number} v */
export const vertexOf = ({ vertices }, v) => [
  vertices[3 * v],
  vertices[3 * v + 1],
  vertices[3 * v + 2],
];

/** @typedef {import("heschl/solids").Renderer} Renderer */

/** @type {Promise<Renderer | null> | undefined} */
let renderer;

/** The page's one WebGL renderer, or null if the browser has none. three.js loads on first use. */
export function loadRenderer() {
  const canvas = element("canvas");
  renderer ??= canvas.getContext("webgl2", { antialias: true })
    ? import("heschl/solids").then(({ Renderer }) => new Renderer(canvas))
    : Promise.resolve(null);
  return renderer;
}

/**
 * The view from the side that holds nearly everything, else one that shows both sides.
 * @param {Scene} content
 */
function usualView({ surfaces, sites, isHead }) {
  if (!isHead) return "Oblique";
  const areLeft = sites.length
    ? sites.map((site) => site.x < 0)
    : surfaces.map((each) => each.hemisphere !== "R");
  const share = areLeft.filter(Boolean).length / areLeft.length;
  const sides = new Set(share > 0.9 ? [true] : share < 0.1 ? [false] : [true, false]);
  if (sides.size === 2) return surfaces.length ? "Top" : "Oblique";
  // Sites are seen a little askew, so that a shaft's contacts do not hide each other.
  if (sites.length > 0) return sides.has(true) ? [-158, 14] : [-22, 14];
  return sides.has(true) ? "Left" : "Right";
}

export class SceneView {
  fileType = "png";
  #camera = new Camera();
  #side = "Both";
  #shape = "";
  #framed = "";
  #drawPending = false;
  width = 0;
  height = 0;
  /** @type {Scene} */
  content;
  /** @type {Scene} the part of the content on the chosen side */
  shown;
  /** @type {Renderer} */
  renderer;
  /** @type {ReturnType<Renderer["build"]>} */
  solids;
  /** @type {ReturnType<typeof legend>} */
  key;

  /** @param {HTMLElement} stage */
  constructor(stage) {
    this.holder = element("canvas", {
      tabIndex: 0,
      role: "img",
      ariaLabel: "3-D view; drag or use the arrow keys to turn it",
    });
    this.toolbar = element("div", { className: "controls" });
    stage.replaceChildren(element("div", { className: "scene" }, this.holder, this.toolbar));
    this.#listen();
  }

  /** @param {Scene} content @param {Renderer} solidsRenderer @param {number} height */
  show(content, solidsRenderer, height) {
    this.content = content;
    this.renderer = solidsRenderer;
    [this.width, this.height] = [this.holder.clientWidth, height];
    this.holder.style.height = `${height}px`;
    this.key = legend([...entriesOf(content.scale), ...content.key], 4, this.width - 8);
    this.#camera.box = {
      left: 0,
      top: this.key.height,
      right: this.width - (isContinuous(content.scale) ? COLOR_BAR_WIDTH : 0),
      bottom: height - (content.note ? 12 : 0),
    };
    this.#shape ||= content.shape ?? "Folded";
    this.#build(); // The reader's own turn and zoom are kept for as long as the same things are shown.
    const bounds = boundsOf(this.#framedPoints())
      .flat()
      .map((value) => value.toPrecision(2));
    const framed = [this.width, content.view, ...bounds].join();
    if (framed !== this.#framed) {
      this.#framed = framed;
      this.#fillToolbar();
      this.#lookFrom(content.view ?? usualView(content));
    }
    this.#draw();
  }

  get #hasTwoSides() {
    return new Set(this.content.surfaces.map((surface) => surface.hemisphere)).size > 1;
  }

  #build() {
    const side = this.#hasTwoSides ? this.#side : "Both";
    /** @param {Place} place */
    const isShown = (place) => side === "Both" || place.x < 0 === (side === "L");
    const { surfaces, sites, arrows } = this.content;
    this.shown = shaped(
      {
        ...this.content,
        surfaces: surfaces.filter((surface) => side === "Both" || surface.hemisphere === side),
        sites: sites.filter(isShown),
        arrows: arrows.filter((arrow) => isShown(arrow.from) && isShown(arrow.to)),
      },
      this.#shape,
    );
    this.solids?.dispose();
    this.solids = this.renderer.build(this.shown);
    this.bounds = surfaces.length ? null : boundsOf(sites.map(pointOf));
  }

  #framedPoints() {
    if (this.bounds) return cornersOf(this.bounds);
    /** @param {Surface} surface */
    const sample = (surface) =>
      range(1000).map((i) =>
        vertexOf(surface, surface.faces[Math.floor((i * surface.faces.length) / 1000)] ?? 0),
      );
    return [...this.shown.surfaces.flatMap(sample), ...this.shown.sites.map(pointOf)];
  }

  /** @param {Viewpoint} view */
  #lookFrom(view) {
    const [azimuth, elevation] = typeof view === "string" ? VIEWS[view] : view;
    this.#camera.turnTo(azimuth, elevation);
    this.#camera.fit(this.#framedPoints(), this.bounds ? [64, 46] : [22, 22]);
  }

  #fillToolbar() {
    /** @param {string} label @param {() => void} act @param {string} title */
    const action = (label, act, title = "") =>
      button(
        label,
        () => {
          act();
          this.#draw();
        },
        title,
      );
    /** @param {HTMLElement[]} buttons */
    const group = (buttons) => element("span", { className: "switch" }, ...buttons);
    const names = this.content.isHead
      ? Object.fromEntries(Object.keys(VIEWS).map((name) => [name, name]))
      : { "1–2": "Top", "1–3": "Back", "2–3": "Right", Oblique: "Oblique" };
    /** @param {string} side */
    const chooseSide = (side) => {
      this.#side = side;
      this.#build();
      this.#fillToolbar();
      this.#lookFrom({ L: "Left", R: "Right" }[side] ?? "Top");
    };
    const sides = ["Both", "L", "R"].map((side) =>
      Object.assign(
        action(side, () => chooseSide(side), "Hemispheres shown"),
        { ariaPressed: String(side === this.#side) },
      ),
    );
    /** @param {string} shape */
    const chooseShape = (shape) => {
      this.#shape = shape;
      this.#build();
      this.#fillToolbar();
      this.#lookFrom(shape === "Temporal" ? "Top" : usualView(this.shown));
    };
    const shapes = shapesOf(this.content.surfaces).map((shape) =>
      Object.assign(
        action(shape, () => chooseShape(shape), "The shape of the cortex"),
        { ariaPressed: String(shape === this.#shape) },
      ),
    );
    this.toolbar.replaceChildren(
      group(
        Object.entries(names).map(([label, view]) => action(label, () => this.#lookFrom(view))),
      ),
      ...(this.#hasTwoSides ? [group(sides)] : []),
      ...(shapes.length > 0 ? [group(shapes)] : []),
      group([
        action("−", () => this.#zoom(0.8), "Zoom out"),
        action("+", () => this.#zoom(1.25), "Zoom in"),
      ]),
    );
  }

  /** @param {number} factor */
  #zoom(factor) {
    this.#camera.pixelsPerUnit *= factor;
  }

  /** @param {number} dx @param {number} dy */
  #turn(dx, dy) {
    this.#camera.turnTo(this.#camera.azimuth - dx / 2, this.#camera.elevation + dy / 2);
  }

  #listen() {
    const canvas = this.holder;
    /** @type {PointerEvent | null} */
    let last = null;
    let dragged = 0;
    canvas.onpointerdown = (event) => {
      [last, dragged] = [event, 0];
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = (event) => {
      showTooltip(
        event,
        last ? "" : this.#find(event, MOST_HOVERED_VERTICES)?.lines.filter(Boolean).join("\n"),
      );
      if (!last) return;
      const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
      [last, dragged] = [event, dragged + Math.hypot(dx, dy)];
      if (event.shiftKey) this.#camera.pan(dx, dy);
      else this.#turn(dx, dy);
      this.#drawSoon();
    };
    canvas.onpointerup = canvas.onpointercancel = () => (last = null);
    canvas.onpointerleave = (event) => showTooltip(event, "");
    canvas.onclick = (event) => dragged < 4 && this.#find(event, Infinity)?.pick?.();
    canvas.onwheel = (event) => {
      // The wheel scrolls the page until the reader has taken hold of the scene.
      if (document.activeElement !== canvas && !event.ctrlKey) return;
      event.preventDefault();
      this.#zoom(event.deltaY < 0 ? 1.1 : 1 / 1.1);
      this.#drawSoon();
    };
    canvas.onkeydown = (event) => {
      const step = {
        ArrowLeft: [-20, 0],
        ArrowRight: [20, 0],
        ArrowUp: [0, -20],
        ArrowDown: [0, 20],
      }[event.key];
      if (!step) return;
      event.preventDefault();
      this.#turn(step[0], step[1]);
      this.#drawSoon();
    };
  }

  /** @param {MouseEvent} event @param {number} mostVertices */
  #find(event, mostVertices) {
    const [x, y] = pointerIn(this.holder, event);
    const { scale, sites, surfaces } = this.shown;
    /** @param {Value | undefined} value */
    const describe = (value) => scale && value !== undefined && `${scale.label}: ${format(value)}`;
    const [closest] = sites
      .map((site) => ({
        site,
        distance: Math.hypot(
          ...this.#camera.pixelOf(pointOf(site)).map((pixel, k) => pixel - [x, y][k]),
        ),
      }))
      .filter(({ site, distance }) => distance <= site.size / 2 + 3)
      .sort((a, b) => a.distance - b.distance);
    if (closest)
      return {
        lines: [closest.site.label, describe(closest.site.value)],
        pick: closest.site.onPick,
      };
    if (!surfaces.some((surface) => surface.values && surface.values.length <= mostVertices))
      return undefined;
    const hit = this.solids.vertexAt(this.#camera, [x, y]);
    if (!hit) return undefined;
    const { surface, vertex } = hit;
    return {
      lines: [`${surface.hemisphere ?? ""} vertex ${vertex}`, describe(surface.values?.[vertex])],
      pick: () => surface.onPick?.(vertex),
    };
  }

  #drawSoon() {
    if (this.#drawPending) return;
    this.#drawPending = true;
    requestAnimationFrame(() => {
      this.#drawPending = false;
      this.#draw();
    });
  }

  /** @param {HTMLCanvasElement} canvas @param {number} scale */
  #draw(canvas = this.holder, scale = devicePixelRatio) {
    const camera = this.#camera;
    const { box } = camera;
    const { content, width, height } = this;
    Object.assign(canvas, { width: width * scale, height: height * scale });
    const context = contextOf(canvas);
    context.scale(scale, scale);
    paint(context, [
      rectangle([0, 0], [width, height], { fill: "#fff" }),
      ...(this.bounds ? axisBox(camera, this.bounds, content.axes) : []),
    ]);
    context.drawImage(
      this.renderer.draw(this.solids, camera, scale),
      box.left,
      box.top,
      box.right - box.left,
      box.bottom - box.top,
    );
    paint(context, [
      ...this.#marks(),
      ...(this.bounds || !content.isHead ? [] : compass(camera, [32, height - 34])),
      text(fitText(this.shown.note ?? "", width - 80, 11), width - 4, height - 7, {
        align: "right",
        size: 11,
        color: "#5b6675",
      }),
      ...this.key.shapes,
      ...(isContinuous(content.scale)
        ? colorBar(content.scale, box.right, box.top + 14, Math.min(240, height - 90))
        : []),
    ]);
  }

  /** Rings around what is selected, and the sites' texts. */
  #marks() {
    const { sites, surfaces } = this.shown;
    const marks = sites.map((site) => ({
      at: this.#camera.pixelOf(pointOf(site)),
      radius: site.size / 2 + (site.selected ? 4 : 0),
      words: site.text,
      selected: site.selected,
    }));
    const vertices = surfaces.flatMap((surface) =>
      surface.selected != null && surface.selected >= 0
        ? { at: this.#camera.pixelOf(vertexOf(surface, surface.selected)), radius: 6 }
        : [],
    );
    const chosen = [...marks.filter((mark) => mark.selected), ...vertices];
    const rings = chosen.flatMap(({ at, radius }) =>
      chosen.length > 2
        ? [circle(at, radius - 3.5, { stroke: COLORS.ink, lineWidth: 1.2 })]
        : [
            circle(at, radius, { stroke: "#fff", lineWidth: 4 }),
            circle(at, radius, { stroke: COLORS.ink, lineWidth: 2 }),
          ],
    );
    return [...rings, ...labelsBeside(marks, this.#camera.box)];
  }

  rows() {
    const { sites, surfaces, arrows } = this.content;
    /** @param {Surface} surface */
    const valued = (surface) =>
      range(surface.values?.length ?? 0).filter((v) => !Number.isNaN(surface.values?.[v]));
    /**
     * @param {string} series
     * @param {string | undefined} label
     * @param {Point} point
     * @param {Value | undefined} value
     */
    const row = (series, label, [x, y, z], value) => ({ series, label, x, y, z, value });
    return [
      ...sites.map((site) => row("site", site.label, pointOf(site), site.value)),
      ...surfaces.flatMap((surface) =>
        valued(surface).map((v) =>
          row(
            "vertex",
            `${surface.hemisphere ?? ""}${v}`,
            vertexOf(surface, v),
            surface.values?.[v],
          ),
        ),
      ),
      ...arrows.map(({ label, from, to, value }) => ({
        ...row("arrow", label, pointOf(from), value),
        x2: to.x,
        y2: to.y,
        z2: to.z,
      })),
    ];
  }

  headings() {
    const [x, y, z] = this.content.axes;
    return { x, y, z, value: this.content.scale?.label };
  }

  /**
   * Where the site or vertex with this label lies in the canvas.
   * @param {string} label
   */
  pixelOf(label) {
    const row = this.rows().find((each) => each.label === label);
    return row ? this.#camera.pixelOf(pointOf(row)) : null;
  }

  picture() {
    const canvas = element("canvas");
    this.#draw(canvas, PICTURE_SCALE);
    return new Promise((done) => canvas.toBlob(done));
  }

  dispose() {
    this.solids?.dispose();
  }
}
