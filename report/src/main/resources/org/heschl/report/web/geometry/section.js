// The report of heschl geometry.
import { dataTable, has } from "heschl/toolkit";
import { cleaningFigures } from "heschl/geometry/cleaning";
import { clusterFigures } from "heschl/geometry/clusters";
import { contrastFigures } from "heschl/geometry/contrasts";
import { embeddingFigures } from "heschl/geometry/embedding";
import { levelFigures, levelTables } from "heschl/geometry/levels";
import { snrFigure } from "heschl/geometry/variants";
import { clusterCount, clustersOf, node, people, shown } from "heschl/geometry/layout";

clusterFigures(embeddingFigures());
snrFigure();
levelFigures();
contrastFigures();
if (has("sites")) cleaningFigures();

dataTable({
  id: "nodes",
  title: "Nodes",
  controls: [...people, clusterCount],
  rows() {
    const clusters = clustersOf(shown(), clusterCount.value);
    return shown()
      .nodes.map((row, i) => ({ ...row, cluster: clusters[i] }))
      .sort((a, b) => a.hub_rank - b.hub_rank);
  },
  selected: (row) => String(row.node) === node.value,
  onPick: (row) => node.set(String(row.node)),
});
dataTable({ id: "summary", title: "Summary" });
dataTable({ id: "swap", title: "Region swap" });
levelTables();
dataTable({ id: "shuffles", title: "Tests that permute regions" });
dataTable({ id: "comparison", title: "Comparison" });
dataTable({ id: "denoising", title: "Denoising of fMRI" });
dataTable({ id: "coverage", title: "Coverage of regions" });
dataTable({ id: "responsiveness", title: "Responsiveness" });
