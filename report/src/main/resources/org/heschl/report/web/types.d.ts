// The types that the scripts name in their JSDoc. Only the type check reads this file.

// ---- Data

/** A table's row. Its columns are declared in Java, so the checker cannot know a cell's type. */
type Row = Record<string, any>;

/** A plain or a typed array. */
interface List<T> extends ArrayLike<T>, Iterable<T> {}
type Numbers = List<number>;
type Unpacked = Int32Array | Float32Array | Float64Array;

/** A number, or the name of a category. */
type Value = number | string;
type Values = List<Value>;

/** One value for all items, or one for each. */
type Each<T> = T | List<T>;

/** A value, or a function that gives it and may read choices. */
type Lazy<T> = T | (() => T);

/** What `condition && thing` gives where the condition fails. */
type Absent = false | 0 | "" | null | undefined;

interface Packed {
  packing: "whole" | "single" | "double" | "rounded";
  length: number;
  bytes: string;
  ranges?: string;
}

interface PackedColumn extends Packed {
  name: string;
  texts?: string[];
  meaning?: string;
  unit?: string;
}

/** As PageData.java writes it. */
interface PageData {
  tables: Record<string, PackedColumn[]>;
  arrays: Record<string, Packed & { shape: number[]; about: Row }>;
  values: Row;
}

interface StoredArray {
  shape: number[];
  about: Row;
  values: Unpacked;
  at(...indexes: number[]): Unpacked;
}

// ---- Colours and shapes

/** [x, y] in a figure. */
type Pixel = number[];

/** [x, y, z] in a scene. */
type Point = number[];

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

interface Transform {
  log: boolean;
  to(value: number): number;
  from(place: number): number;
}

interface ContinuousScale {
  label: string;
  color(value: Value | undefined): string;
  colors: string[];
  transform: Transform;
  from: number;
  to: number;
  names?: undefined;
}

interface CategoricalScale<Name extends Value = Value> {
  label: string;
  color(name: Value | undefined): string;
  names: Name[];
  colors?: undefined;
}

type Scale = ContinuousScale | CategoricalScale;

type Mark = "line" | "dashes" | "dot" | "ring" | "block" | "area";

/** An entry of a legend. */
interface Entry {
  name: string;
  color?: string;
  mark?: Mark;
}

interface Style {
  fill?: string;
  stroke?: string;
  lineWidth?: number;
  lineDash?: number[] | null;
  opacity?: number;
  fillOpacity?: number;
}

interface TextOptions {
  align?: CanvasTextAlign;
  size?: number;
  bold?: boolean;
  color?: string;
  rotation?: number;
}

/** What both ECharts and a canvas can draw. */
type SimpleShape = { style: Style } & (
  | { type: "line"; shape: { x1: number; y1: number; x2: number; y2: number } }
  | { type: "rect"; shape: { x: number; y: number; width: number; height: number } }
  | { type: "circle"; shape: { cx: number; cy: number; r: number } }
  | {
      type: "text";
      x: number;
      y: number;
      rotation: number;
      style: { text: string; font: string; align: CanvasTextAlign; verticalAlign: "middle" };
    }
);

/** Any graphic element of ECharts. */
type Shape = SimpleShape | { type: string; shape?: object; style: object };

/** A mark that words may be written beside. */
interface Labelled {
  at: Pixel;
  radius: number;
  words?: string;
}

// ---- Flat figures

interface AxisOptions {
  label?: string;
  log?: boolean;
  min?: number;
  max?: number;
  categories?: string[];
  /** Ticks stand at whole numbers only. */
  whole?: boolean;
  reverse?: boolean;
  hidden?: boolean;
  labelColors?: string[];
}

type Axis = import("heschl/axis").Axis;

interface Axes {
  x: Axis;
  y: Axis;
  box: Box;
}

/** The item under the pointer. */
interface Found {
  distance: number;
  lines: (Value | Absent)[];
  pick?: () => void;
}

interface Layer {
  /** What each axis must span; `spread` is for the axis that holds values, not categories. */
  xs?: List<Value | undefined>[];
  ys?: List<Value | undefined>[];
  spread?: Numbers[];
  centres?: { x: Values; y: Values };
  /** Whether the layer needs no margin along an axis. */
  tightX?: boolean;
  tightY?: boolean;
  fromZero?: boolean;
  scale?: Scale;
  entries?: Entry[];
  under?(axes: Axes): Shape[];
  series?(axes: Axes): object;
  over?(axes: Axes): Shape[];
  rows?(): Row[];
  find?(axes: Axes, pointer: Pixel): Found | undefined;
}

/** `name` puts a layer in the legend. */
interface Named {
  name?: string;
}

/** The ends of a band, or of error bars. */
interface Spread {
  low?: Numbers;
  high?: Numbers;
}

interface LineOptions extends Named, Spread {
  x: Values;
  y: Values;
  label?: string;
  color?: string;
  width?: number;
  opacity?: number;
  dashed?: boolean;
  dots?: boolean;
  onPick?(index: number): void;
}

interface BandOptions extends Named, Required<Spread> {
  x: Values;
  color?: string;
}

interface PointsOptions extends Named, Spread {
  x: Values;
  y: Values;
  labels?: List<string | undefined>;
  text?: List<string | undefined>;
  above?: boolean;
  color?: Each<string | undefined>;
  values?: List<Value | undefined>;
  scale?: Scale;
  size?: Each<number>;
  opacity?: number;
  hollow?: Each<boolean>;
  selected?: Each<boolean | undefined>;
  shift?: Each<number>;
  onPick?(index: number): void;
}

interface BarsOptions extends Named, Spread {
  x: Values;
  y: Values;
  labels?: List<string>;
  color?: Each<string>;
  width?: number;
  shift?: number;
  counted?: boolean;
  onPick?(index: number): void;
}

interface BoxesOptions extends Named {
  x: Values;
  values: Numbers[];
  color?: string;
  width?: number;
  shift?: number;
}

interface SegmentsOptions extends Named {
  x: Values;
  y: Values;
  x2: Values;
  y2: Values;
  labels?: List<string | undefined>;
  color?: Each<string>;
  width?: Each<number>;
  head?: Each<boolean>;
}

interface HeatOptions extends Named {
  x: Values;
  y: Values;
  values: Values;
  scale: Scale;
  marked?(column: number, row: number): boolean;
  selected?: number[];
  onPick?(column: number, row: number): void;
}

interface RuleOptions extends Named {
  x?: Value;
  y?: Value;
  diagonal?: boolean;
  color?: string;
  dashed?: boolean;
}

interface ShadeOptions extends Named {
  from: number | number[];
  to: number | number[];
  color?: string;
}

interface NoteOptions {
  x?: Value;
  y?: Value;
  text: string;
  color?: string;
  bold?: boolean;
}

interface PlotOptions {
  title?: string;
  x?: AxisOptions;
  y?: AxisOptions;
  layers: (Layer | Absent | (Layer | Absent | (Layer | Absent)[])[])[];
  equal?: boolean;
  height?: number;
  onPick?(x: number, y: number): void;
}

interface Panel extends PlotOptions {
  kind: "plot";
  x: AxisOptions;
  y: AxisOptions;
  layers: Layer[];
}

/** A panel in its place in a figure. */
interface Cell extends Axes {
  panel: Panel;
  ownScale?: ContinuousScale;
  edge: number;
}

// ---- Scenes

interface Place {
  x: number;
  y: number;
  z: number;
}

interface SiteStyle {
  label?: string;
  /** On the scale; `color` overrides it. */
  value?: Value;
  color?: string;
  /** In pixels. */
  size?: number;
  text?: string;
  selected?: boolean;
  onPick?(): void;
}

interface Site extends SiteStyle, Place {}

interface DrawnSite extends Site {
  size: number;
}

interface Arrow<End = Place> {
  from: End;
  to: End;
  label?: string;
  value?: number;
  color?: string;
  /** In pixels. */
  width?: number;
  head?: boolean;
}

/** Flat arrays, of which `values`, `tints`, `shade` and `outline` have an item for each vertex. */
interface Surface {
  vertices: Numbers;
  faces: Numbers;
  hemisphere?: string;
  /** On the scale; NaN is bare. */
  values?: Numbers;
  /** Colours for the vertices that have no value. */
  tints?: (string | undefined)[];
  /** 2 in Heschl's gyrus, 1 in the rest of the temporal lobe, and 0 elsewhere. */
  zones?: Numbers;
  /** Whether it hides the sites behind it, as a head does. */
  isOpaque?: boolean;
  /** FreeSurfer's curvature. */
  shade?: Numbers;
  /** Above zero inside a region. */
  outline?: List<number | boolean>;
  selected?: number;
  onPick?(vertex: number): void;
}

/** A name in camera.js, or [azimuth, elevation]. */
type Viewpoint = string | number[];

interface SceneStyle {
  scale?: Scale;
  /** More entries for the legend. */
  key?: Entry[];
  view?: Viewpoint;
  /** How whole hemispheres are first shown: a name in cortex.js. */
  shape?: string;
}

interface SceneOptions extends SceneStyle {
  surfaces?: Surface[];
  sites?: Site[];
  arrows?: Arrow[];
  axes?: string[];
  note?: string;
}

interface Scene extends SceneOptions {
  kind: "scene";
  surfaces: Surface[];
  sites: DrawnSite[];
  arrows: Arrow[];
  axes: string[];
  key: Entry[];
  isHead: boolean;
}

/** Names a row of positions.tsv. */
type Electrode = { participant?: string; channel?: string };

interface ElectrodesOptions extends SceneStyle {
  sites: (Electrode & SiteStyle)[];
  arrows?: Arrow<Electrode>[];
}

// ---- Cards

type Choice<T = unknown> = import("heschl/state").Choice<T>;

/** What a choice offers: a value, alone or with its label. */
type Offer<T> = { value: T; label: string } | T;

interface CardOptions {
  id: string;
  title: Lazy<string>;
  caption?: Lazy<string>;
  controls?: { control(): HTMLElement }[];
  /** Two such cards share a row on a wide page. */
  half?: boolean;
}

type Drawing = Panel | Panel[] | Scene | string;

interface FigureOptions extends CardOptions {
  draw(): Drawing;
  height?: number;
  columns?: number;
}

interface TableOptions extends CardOptions {
  rows?: Lazy<Row[]>;
  /** The page's table that explains the columns, if it is not `id`. */
  from?: string;
  columns?: string[];
  section?: "figures" | "tables" | "quality";
  empty?: string;
  strong?(row: Row): boolean;
  selected?(row: Row): boolean;
  onPick?(row: Row): void;
}

/** What a card shows. */
interface View {
  holder: HTMLElement;
  rows(): Row[];
  pixelOf?(label: string): Pixel | null;
}

// ---- Globals

/** What is used of ECharts, which a page loads as a classic script. */
declare const echarts: {
  init(
    holder: HTMLElement,
    theme: null,
    options: { renderer: "svg"; width: number; height: number },
  ): {
    clear(): void;
    resize(size: { width: number; height: number }): void;
    setOption(option: object, replace: boolean): void;
    dispose(): void;
  };
};

interface Uint8ArrayConstructor {
  /** Only in browsers since 2025. */
  fromBase64?(text: string): Uint8Array<ArrayBuffer>;
}

interface Window {
  heschl: object;
}
