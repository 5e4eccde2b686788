import { dataTable, has, heading } from "heschl/toolkit";
import { contestFigures } from "heschl/networks/contest";
import { groupFigures } from "heschl/networks/group";
import { NETWORK, choose, chosen, participants, passes } from "heschl/networks/study";
import { summaryFigures } from "heschl/networks/summary";
import { timeFigures } from "heschl/networks/time";
import { mapFigures, networkFigures, stimulationFigure } from "heschl/networks/window";

networkFigures();
contestFigures();
stimulationFigure();
heading("Over time");
timeFigures();
heading("Every electrode and frequency");
mapFigures();
heading("Networks and single electrodes in each person");
groupFigures();
heading("Over all significant windows");
summaryFigures();

dataTable({
  id: "windows",
  title: "Windows",
  caption: "Click a row to choose its window. windows.tsv has further columns.",
  columns: [
    ...(participants.length > 1 ? ["participant"] : []),
    "contrast",
    "time_s",
    "accuracy",
    "p_calibrated",
    "significant",
    "p_published",
    "n_clusters",
    "n_electrodes",
    "amplitude_channel",
    "amplitude_p_calibrated",
  ],
  strong: (row) => passes(row, NETWORK),
  selected: (row) => row === chosen(),
  onPick: choose,
});
if (has("contrasts")) dataTable({ id: "contrasts", title: "Contrasts" });
if (has("sites")) {
  dataTable({ id: "sites", title: "Responses of single sites", strong: (row) => row.responsive });
}
dataTable({ id: "trials", title: "Trials", caption: "Those left out have used = 0 and a reason." });
