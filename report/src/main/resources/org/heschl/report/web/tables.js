// A table that sorts, filters and turns pages.
import { Card } from "heschl/cards";
import { aboutColumn, has, table } from "heschl/data";
import { button, element, resolve, save } from "heschl/dom";
import { format, toTsv } from "heschl/numbers";
import { filterOf, isMissing, sortedBy } from "heschl/rows";

const PAGE_ROWS = 12;

/** @typedef {{all: Row[], selected: Set<Row>, strong: Set<Row>}} Content */

/**
 * Adds a table. Without `rows` the page's table `id` is shown, if it has rows. `section` may be
 * "figures", to stand among those.
 * @param {TableOptions} options
 */
export function dataTable({ rows, section = "tables", empty = "No rows.", ...options }) {
  if (!rows && !has(options.id)) return;
  const view = new TableView(options);
  const filter = element("input", {
    type: "search",
    placeholder: "Filter",
    ariaLabel: "Filter",
    title: "Words to find, or a comparison such as p<0.05",
  });
  filter.oninput = () => view.filterBy(filter.value);
  const saveRows = button(
    "TSV",
    () => save(`${options.id}.tsv`, new Blob([toTsv(view.rows())])),
    "Save the rows that pass the filter",
  );
  /** @type {Card<Content>} */
  const card = new Card(section, options, {
    kind: "table",
    tools: [filter, saveRows],
    compute() {
      const all = rows ? resolve(rows) : table(options.id);
      return {
        all,
        selected: new Set(all.filter(options.selected ?? (() => false))),
        strong: new Set(all.filter(options.strong ?? (() => false))),
      };
    },
    show(content) {
      filter.hidden = saveRows.hidden = typeof content === "string" || content.all.length === 0;
      if (typeof content === "string") return card.say(content);
      if (content.all.length === 0) return card.say(empty);
      if (!view.holder.isConnected) card.stage.replaceChildren(view.holder);
      view.show(content);
    },
  });
  card.view = view;
}

class TableView {
  holder = element("div");
  /** @type {Content} */
  #content = { all: [], selected: new Set(), strong: new Set() };
  #passes = filterOf("", []);
  #order = { name: "", sign: 1 };
  #page = 0;

  /** @param {TableOptions} options */
  constructor({ id, from = id, columns, onPick }) {
    this.from = from;
    this.columns = columns;
    this.onPick = onPick;
  }

  /** @param {Content} content */
  show(content) {
    if (content.all.length !== this.#content.all.length) this.#page = 0;
    this.#content = content;
    this.#draw();
  }

  get #names() {
    const held = Object.keys(this.#content.all[0] ?? {});
    /** @param {string} name */
    const isFilled = (name) => this.#content.all.some((row) => !isMissing(row[name]));
    return (this.columns ?? held).filter((name) => held.includes(name) && isFilled(name));
  }

  /** @param {string} query */
  filterBy(query) {
    this.#passes = filterOf(query, this.#names);
    this.#page = 0;
    this.#draw();
  }

  /** The rows that pass the filter, in the chosen order. */
  rows() {
    const kept = this.#content.all.filter(this.#passes);
    const { name, sign } = this.#order;
    return name ? sortedBy(kept, name, sign) : kept;
  }

  #draw() {
    const [names, rows] = [this.#names, this.rows()];
    const first = this.#page * PAGE_ROWS;
    const head = element("tr", {}, ...names.map((name) => this.#header(name)));
    const body = rows.slice(first, first + PAGE_ROWS).map((row) => this.#line(row, names));
    const scrolled = this.holder.firstElementChild?.scrollLeft ?? 0;
    this.holder.replaceChildren(
      element(
        "div",
        { className: "scroller" },
        element("table", {}, element("thead", {}, head), element("tbody", {}, ...body)),
      ),
    );
    this.holder.children[0].scrollLeft = scrolled;
    if (this.#content.all.length > PAGE_ROWS || rows.length === 0)
      this.holder.append(this.#pager(first, rows.length));
  }

  /** @param {string} name */
  #header(name) {
    const sort = () => {
      this.#order = { name, sign: this.#order.name === name ? -this.#order.sign : 1 };
      this.#page = 0;
      this.#draw();
    };
    const { meaning, unit } = aboutColumn(this.from, name) ?? {};
    // A long name may break after each underscore, so that more columns fit.
    const sorter = button("", sort, meaning ?? "Sort");
    sorter.append(...name.split(/(?<=_)/).flatMap((part) => [part, element("wbr")]));
    const header = element(
      "th",
      { className: typeof this.#content.all[0][name] === "number" ? "number" : "" },
      sorter,
    );
    header.classList.toggle("explained", Boolean(meaning));
    if (unit) header.append(element("small", {}, unit));
    if (this.#order.name === name)
      header.setAttribute("aria-sort", this.#order.sign > 0 ? "ascending" : "descending");
    return header;
  }

  /** @param {Row} row @param {string[]} names */
  #line(row, names) {
    /** @param {unknown} cell */
    const kindOf = (cell) =>
      typeof cell === "number" ? "number" : String(cell).length > 40 ? "long" : "";
    const line = element(
      "tr",
      {},
      ...names.map((name) => element("td", { className: kindOf(row[name]) }, format(row[name], 4))),
    );
    line.classList.toggle("selected", this.#content.selected.has(row));
    line.classList.toggle("strong", this.#content.strong.has(row));
    line.classList.toggle("pickable", Boolean(this.onPick));
    line.onclick = () => this.onPick?.(row);
    return line;
  }

  /** @param {number} first @param {number} count */
  #pager(first, count) {
    /** @param {string} text @param {number} pages @param {boolean} possible */
    const turn = (text, pages, possible) =>
      Object.assign(
        button(text, () => {
          this.#page += pages;
          this.#draw();
        }),
        { disabled: !possible },
      );
    const place = count
      ? `${first + 1}–${Math.min(count, first + PAGE_ROWS)} of ${count}`
      : "No row passes the filter";
    return element(
      "div",
      { className: "pager" },
      place,
      turn("Previous", -1, first > 0),
      turn("Next", 1, first + PAGE_ROWS < count),
    );
  }
}
