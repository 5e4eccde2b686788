// What every report has after its section: each person, the findings, the data left out, the copy
// buttons, and `heschl`, through which a test or the browser's console reads what is drawn.
import { cards, drawCards } from "heschl/cards";
import { has, table } from "heschl/data";
import { part, unbroken } from "heschl/dom";
import { column, distinct, format, groupBy, toTsv } from "heschl/numbers";
import { showPeople } from "heschl/people";
import { dataTable } from "heschl/tables";

function summariseLosses() {
  const groups = groupBy(table("exclusions"), (row) => `${row.kind}\t${row.reason}`);
  return [...groups.values()].map((rows) => {
    const [{ kind, reason }] = rows;
    const total = column(rows, "amount").reduce((a, b) => a + b);
    const channels = rows.filter((row) => row.channel !== "n/a").length;
    const unit = kind === "seconds" ? "s" : kind.replace(/s?$/, total === 1 ? "" : "s");
    const summed = kind !== "channel" && channels > 1 ? `, summed over ${channels} channels` : "";
    return {
      "left out": `${format(total, 4)} ${unit}${summed}`,
      reason,
      participants: distinct(rows, "participant").length,
    };
  });
}

showPeople();

dataTable({
  id: "findings",
  title: "Findings",
  caption: "findings.tsv: each claim that this page opens with. Bold ones were found.",
  strong: (row) => row.verdict === "found",
});
if (has("findings")) part("#tables .cards").prepend(part("#table-findings"));

dataTable({
  id: "losses",
  section: "quality",
  title: "Left out, by reason",
  rows: summariseLosses,
  empty: "No channel, trial or stretch of time was left out.",
});
dataTable({
  id: "exclusions",
  section: "quality",
  title: "Left out, in detail",
  caption: "exclusions.tsv",
});

if (!document.querySelector("#tables .card")) {
  part("#tables").hidden = part('a[href="#tables"]').hidden = true;
}

for (const copier of document.querySelectorAll("[data-copy]")) {
  copier.addEventListener("click", () => {
    const source = part(`#${copier.getAttribute("data-copy")}`);
    getSelection()?.selectAllChildren(source);
    // Where the browser refuses, the text stays selected for the keyboard.
    navigator.clipboard?.writeText(source.innerText).catch(() => {});
  });
}

for (const finding of document.querySelectorAll("#findings p")) {
  finding.textContent = unbroken(finding.textContent);
}

addEventListener("beforeprint", () => drawCards(true));

/** @param {string} id */
const viewOf = (id) => cards.get(id).view;

/** Resolves when the cards near the window are drawn; which those are is known after a frame. */
async function settled() {
  await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
  await drawCards();
}

window.heschl = {
  draw: drawCards,
  settled,
  /** @param {string} id */
  numbers: (id) => toTsv(viewOf(id)?.rows() ?? []),
  /** @param {string} id @param {string} label */
  pixelOf(id, label) {
    const { left, top } = viewOf(id).holder.getBoundingClientRect();
    const pixel = viewOf(id).pixelOf(label);
    if (!pixel) throw new Error(`${id} draws nothing named ${label}`);
    return [left + pixel[0], top + pixel[1]];
  },
};

settled().then(() => (document.body.dataset.readyMs = performance.now().toFixed(0)));
