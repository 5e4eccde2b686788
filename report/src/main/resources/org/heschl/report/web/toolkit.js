// All that a section imports. Each function is described where it is defined.
export { note, rule, shade } from "heschl/annotations";
export { array, has, table, value } from "heschl/data";
export { electrodes, inTemplateSpace, located } from "heschl/electrodes";
export { figure, heading } from "heschl/figure";
export { heat } from "heschl/heat";
export { band, bars, boxes, line, points, segments } from "heschl/layers";
export {
  column,
  distinct,
  extent,
  format,
  formatP,
  groupBy,
  mean,
  quantile,
  range,
} from "heschl/numbers";
export { plot } from "heschl/plot";
export { COLORS, categorical, diverging, greys, sequential } from "heschl/scales";
export { scene } from "heschl/scene";
export { choice, slider, testSwitch } from "heschl/state";
export { dataTable } from "heschl/tables";
