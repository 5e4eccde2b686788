// The part of a scene that three.js draws: surfaces, balls, rods and arrowheads.
import * as THREE from "three";
import { outlineOf, vertexColor } from "heschl/mesh";
import { COLORS } from "heschl/scales";

const HEAD_PIXELS = 11;
const MARK_LAYER = 1;
const ROD_AXIS = new THREE.Vector3(0, 1, 0);
const BALL = new THREE.SphereGeometry(0.5, 14, 10);
const ROD = new THREE.CylinderGeometry(0.5, 0.5, 1, 6);
const HEAD = new THREE.ConeGeometry(0.5, 1, 10);

// Materials are shared, so that each is compiled once.
const SHADED = new THREE.MeshLambertMaterial();
const PLAIN = new THREE.MeshBasicMaterial();
const CORTEX = new THREE.MeshLambertMaterial({ vertexColors: true, side: THREE.DoubleSide });

/** @param {Place} place */
const vector = ({ x, y, z }) => new THREE.Vector3(x, y, z);
const shapesByVertices = new WeakMap();

/**
 * Positions, triangles and normals are made once for a surface, however often it is coloured.
 * @param {Surface} surface
 * @returns {THREE.BufferGeometry}
 */
function shapeOf({ vertices, faces }) {
  if (!shapesByVertices.has(vertices)) {
    const shape = new THREE.BufferGeometry();
    shape.setAttribute("position", new THREE.BufferAttribute(Float32Array.from(vertices), 3));
    shape.setIndex(new THREE.BufferAttribute(Uint32Array.from(faces), 1));
    shape.computeVertexNormals();
    shapesByVertices.set(vertices, shape);
  }
  return shapesByVertices.get(vertices);
}

/** @param {Surface} surface @param {Scale | undefined} scale */
function coloredShapeOf(surface, scale) {
  const { attributes, index } = shapeOf(surface);
  const colors = new Float32Array(surface.vertices.length);
  const parsed = new Map();
  for (let vertex = 0; vertex < colors.length / 3; vertex++) {
    const name = vertexColor(surface, scale, vertex);
    if (!parsed.has(name)) parsed.set(name, new THREE.Color(name));
    parsed.get(name).toArray(colors, 3 * vertex);
  }
  return new THREE.BufferGeometry()
    .setIndex(index)
    .setAttribute("position", attributes.position)
    .setAttribute("normal", attributes.normal)
    .setAttribute("color", new THREE.BufferAttribute(colors, 3));
}

/**
 * The matrix that lays a unit rod or cone between two points.
 * @param {THREE.Vector3} from
 * @param {THREE.Vector3} to
 * @param {number} thickness
 */
function between(from, to, thickness) {
  const along = to.clone().sub(from);
  const size = new THREE.Vector3(thickness, along.length(), thickness);
  return new THREE.Matrix4().compose(
    from.clone().lerp(to, 0.5),
    new THREE.Quaternion().setFromUnitVectors(ROD_AXIS, along.normalize()),
    size,
  );
}

class Solids {
  world = new THREE.Scene();
  /** @type {THREE.Mesh[]} */
  #meshes = [];
  /** @type {{mesh: THREE.InstancedMesh, matricesFor: (pixel: number) => THREE.Matrix4[]}[]} */
  #marks = [];
  #unit = 0;

  /** @param {Scene} content */
  constructor({ surfaces, sites, arrows, scale }) {
    // Electrodes may lie deep in the brain, so they are drawn through it, in their true colours.
    this.isSeenThrough = sites.length > 0 && !surfaces.some((surface) => surface.isOpaque);
    for (const surface of surfaces) {
      const mesh = Object.assign(new THREE.Mesh(coloredShapeOf(surface, scale), CORTEX), {
        userData: surface,
      });
      this.#meshes.push(mesh);
      this.world.add(mesh);
    }
    const borders = surfaces
      .flatMap(outlineOf)
      .map((ends) => ({ ends: ends.map((end) => new THREE.Vector3(...end)), color: COLORS.ink }));
    const links = arrows.map(({ from, to, color = COLORS.ink, width = 2, head = true }) => ({
      from: vector(from),
      to: vector(to),
      color,
      width,
      head,
    }));
    /** @param {{from: THREE.Vector3, to: THREE.Vector3}} link @param {number} distance */
    const before = ({ from, to }, distance) =>
      to.clone().lerp(from, Math.min(0.9, distance / from.distanceTo(to)) || 0);
    this.#addMarks(BALL, sites, (site, pixel) =>
      new THREE.Matrix4()
        .scale(new THREE.Vector3().setScalar(site.size * pixel))
        .setPosition(vector(site)),
    );
    this.#addMarks(ROD, borders, ({ ends: [from, to] }, pixel) => between(from, to, 2.5 * pixel));
    this.#addMarks(ROD, links, (link, pixel) =>
      between(
        link.from,
        before(link, link.head ? (HEAD_PIXELS + 4) * pixel : 0),
        link.width * pixel,
      ),
    );
    this.#addMarks(
      HEAD,
      links.filter((link) => link.head),
      (link, pixel) =>
        between(
          before(link, (HEAD_PIXELS + 5) * pixel),
          before(link, 5 * pixel),
          (6 + link.width) * pixel,
        ),
    );

    // Full light on what faces the eye, so that there a colour is that of the colour bar.
    this.lamp = new THREE.DirectionalLight("#fff", 0.68 * Math.PI);
    for (const light of [this.lamp, new THREE.AmbientLight("#fff", 0.32 * Math.PI)]) {
      light.layers.enableAll();
      this.world.add(light);
    }
  }

  /**
   * Marks keep their size in pixels: `matrixOf` takes an item and the length of one pixel.
   * @template {{color?: string}} Item
   * @param {THREE.BufferGeometry} shape
   * @param {Item[]} items
   * @param {(item: Item, pixel: number) => THREE.Matrix4} matrixOf
   */
  #addMarks(shape, items, matrixOf) {
    if (items.length === 0) return;
    const mesh = Object.assign(
      new THREE.InstancedMesh(shape, shape === BALL ? SHADED : PLAIN, items.length),
      {
        frustumCulled: false,
      },
    );
    items.forEach((item, i) => mesh.setColorAt(i, new THREE.Color(item.color ?? COLORS.ink)));
    mesh.layers.set(MARK_LAYER);
    this.#marks.push({ mesh, matricesFor: (pixel) => items.map((item) => matrixOf(item, pixel)) });
    this.world.add(mesh);
  }

  /**
   * Sizes the marks and turns the lamp for a camera, and returns its three.js twin.
   * @param {import("heschl/camera").Camera} camera
   */
  seenBy(camera) {
    const pixel = 1 / camera.pixelsPerUnit;
    if (pixel !== this.#unit) {
      this.#unit = pixel;
      for (const { mesh, matricesFor } of this.#marks) {
        matricesFor(pixel).forEach((matrix, i) => mesh.setMatrixAt(i, matrix));
        mesh.instanceMatrix.needsUpdate = true;
      }
    }
    this.lamp.position.fromArray(camera.eye);
    const { left, right, top, bottom } = camera.box;
    const [halfWidth, halfHeight, depth] = [
      ((right - left) * pixel) / 2,
      ((bottom - top) * pixel) / 2,
      10000 * pixel,
    ];
    const twin = new THREE.OrthographicCamera(
      -halfWidth,
      halfWidth,
      halfHeight,
      -halfHeight,
      0,
      2 * depth,
    );
    twin.position.fromArray(camera.centre).addScaledVector(this.lamp.position, depth);
    twin.up.fromArray(camera.up);
    twin.lookAt(new THREE.Vector3(...camera.centre));
    twin.updateMatrixWorld();
    return twin;
  }

  /**
   * The surface and its vertex under a pixel, if any.
   * @param {import("heschl/camera").Camera} camera
   * @param {Pixel} pixel
   */
  vertexAt(camera, [x, y]) {
    const { left, right, top, bottom } = camera.box;
    const ray = new THREE.Raycaster();
    ray.setFromCamera(
      new THREE.Vector2(
        (2 * (x - left)) / (right - left) - 1,
        1 - (2 * (y - top)) / (bottom - top),
      ),
      this.seenBy(camera),
    );
    const [hit] = ray.intersectObjects(this.#meshes);
    if (!hit?.face) return undefined;
    const surface = /** @type {Surface} */ (hit.object.userData);
    /** @param {number} vertex */
    const distanceTo = (vertex) =>
      hit.point.distanceTo(new THREE.Vector3().fromArray(surface.vertices, 3 * vertex));
    return {
      surface,
      vertex: [hit.face.a, hit.face.b, hit.face.c].sort((a, b) => distanceTo(a) - distanceTo(b))[0],
    };
  }

  dispose() {
    this.#meshes.forEach((mesh) => mesh.geometry.dispose());
    this.#marks.forEach(({ mesh }) => mesh.dispose());
  }
}

/** Browsers allow few WebGL contexts, so all scenes are drawn on one canvas and copied from it. */
export class Renderer {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.webgl = new THREE.WebGLRenderer({
      canvas,
      context: canvas.getContext("webgl2") ?? undefined,
    });
    this.webgl.setClearAlpha(0);
    this.webgl.autoClear = false;
  }

  /** @param {Scene} content */
  build(content) {
    return new Solids(content);
  }

  /** @param {Solids} solids @param {import("heschl/camera").Camera} camera @param {number} scale */
  draw(solids, camera, scale) {
    const { left, right, top, bottom } = camera.box;
    this.webgl.setDrawingBufferSize(right - left, bottom - top, scale);
    const twin = solids.seenBy(camera);
    this.webgl.clear();
    this.webgl.render(solids.world, twin);
    if (solids.isSeenThrough) this.webgl.clearDepth();
    twin.layers.set(MARK_LAYER);
    this.webgl.render(solids.world, twin);
    return this.webgl.domElement;
  }
}
