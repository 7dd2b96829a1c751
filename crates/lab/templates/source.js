
// The Source tab: the listing, and the cards that explain the loads of one line.

// A generated line can hold thousands of loads.
const MOST_CARDS = 100;

// A sentence in which backquotes surround source text.
const prose = (text) => text.split("`").map((part, at) => (at % 2 ? element("code", "", part) : part));

class SourceView {
  #list = new WindowedList(byId("listing"), (index) => this.#drawRow(index));
  #whenLatest = latestOnly();
  #program = null;
  // A row for each file's name and for each of its lines. One that loads has `loading`, its index
  // in the program's `lines`.
  #rows = [];
  #firstRowOfFile = new Map();
  // The rows that load, in the order of the source and by their executions.
  #loadingRows = [];
  #hottestFirst = [];
  #chosenRow = null;
  // The load of the chosen row that is marked, and the rows that bear on it.
  #marked = null;
  #relatedRows = [];
  #foundRow = null;

  constructor() {
    byId("build").addEventListener("change", () => {
      remember("build", this.#program.builds[this.#build]);
      this.#shade();
      this.#choose(this.#chosenRow);
    });
    byId("listing").addEventListener("click", (event) => {
      const line = event.target.closest("[role=option]");
      if (line && getSelection().isCollapsed) this.#choose(Number(line.dataset.row));
    });
    byId("listing").addEventListener("keydown", (event) => {
      const rows = this.#loadingRows;
      const moves = {
        ArrowUp: this.#neighbour(rows, -1),
        ArrowDown: this.#neighbour(rows, 1),
        Home: rows[0],
        End: rows.at(-1),
      };
      if (!(event.key in moves)) return;
      event.preventDefault();
      this.#choose(moves[event.key]);
    });
    for (const [id, step] of [["hotter", -1], ["cooler", 1]]) {
      byId(id).addEventListener("click", () => this.#choose(this.#neighbour(this.#hottestFirst, step), true));
    }
    byId("find").addEventListener("keydown", (event) => event.key === "Enter" && this.#find(event.target.value));
  }

  show(program) {
    this.#program = program;
    this.#rows = [];
    for (const file of program.files) {
      this.#firstRowOfFile.set(file.number, this.#rows.length);
      for (const [line, text] of [file.name, ...file.lines].entries()) this.#rows.push({ file, line, text });
    }
    this.#loadingRows = program.lines.map((line) => this.#rowAt(line));
    for (const [index, row] of this.#loadingRows.entries()) this.#rows[row].loading = index;
    [this.#chosenRow, this.#marked, this.#relatedRows, this.#foundRow] = [null, null, [], null];

    const linked = program.builds.indexOf(address.get("build"));
    fillSelect(byId("build"), program.builds, linked < 0 ? program.chosen : linked);
    const nothing = element("p", "card", "This program's source has no loads.");
    byId("explanation").replaceChildren(...(program.lines.length ? [] : [nothing]));
    this.#list.reset(this.#rows.map((row) => row.text), 150);
    this.#shade();
  }

  // The listing can be scrolled only once its tab is open.
  opened() {
    if (this.#chosenRow === null) this.#choose(this.#hottestFirst[0], true);
  }

  get #build() {
    return Number(byId("build").value);
  }

  // Undefined for a line of the library.
  #rowAt({ file, line }) {
    const isListed = this.#program.files.some((listed) => listed.number === file);
    return isListed ? this.#firstRowOfFile.get(file) + line : undefined;
  }

  #neighbour(rows, step) {
    return rows[rows.indexOf(this.#chosenRow) + step];
  }

  #executed(row, build = this.#build) {
    return this.#program.lines[this.#rows[row].loading].executed[build];
  }

  get #mostExecuted() {
    return Math.max(1, this.#hottestFirst.length && this.#executed(this.#hottestFirst[0]));
  }

  #shade() {
    const build = this.#build;
    this.#hottestFirst = this.#loadingRows.toSorted((a, b) => this.#executed(b, build) - this.#executed(a, build));
    byId("legend").querySelector("output").value = grouped(this.#mostExecuted);
    this.#list.redraw();
  }

  #drawRow(index) {
    const { file, line, text, loading } = this.#rows[index];
    if (line === 0) return element("h2", "", text);
    const [count, code] = [element("i"), element("code", "", text)];
    const row = element("div", "line", element("b", "", line), count, code);
    row.id = `L${file.number}-${line}`;
    row.classList.toggle("related", this.#relatedRows.includes(index));
    row.classList.toggle("found", index === this.#foundRow);
    if (loading === undefined) return row;

    const executed = this.#executed(index);
    row.dataset.row = index;
    row.setAttribute("role", "option");
    row.setAttribute("aria-selected", index === this.#chosenRow);
    row.style.setProperty("--share", `${executed ? 6 + 54 * Math.sqrt(executed / this.#mostExecuted) : 0}%`);
    row.classList.toggle("cleared", executed === 0 && this.#program.lines[loading].implied > 0);
    count.append(grouped(executed));
    if (index === this.#chosenRow && this.#marked) {
      const part = (from, to) => [...text].slice(from, to).join("");
      const [start, end] = [this.#marked.column - 1, this.#marked.column - 1 + this.#marked.width];
      code.replaceChildren(part(0, start), element("mark", "", part(start, end)), part(end));
    }
    return row;
  }

  // The browser's own search sees only the rows that exist.
  #find(query) {
    const wanted = query.trim().toLowerCase();
    const isNumber = /^\d+$/.test(wanted);
    const matches = (row) => (isNumber ? row.line === Number(wanted) : row.text.toLowerCase().includes(wanted));
    const next = this.#rows.findIndex((row, index) => index > (this.#foundRow ?? -1) && matches(row));
    const found = next < 0 ? this.#rows.findIndex(matches) : next;
    byId("find").setAttribute("aria-invalid", found < 0);
    if (found < 0) return;
    this.#foundRow = found;
    this.#list.redraw();
    this.#list.reveal(found, true);
    if (this.#rows[found].loading !== undefined) this.#choose(found);
  }

  #choose(row, isCentred = false) {
    if (row === undefined || row === null) return;
    const { file, line, loading } = this.#rows[row];
    [this.#chosenRow, this.#marked, this.#relatedRows] = [row, null, []];
    this.#list.redraw();
    this.#list.reveal(row, isCentred);
    byId("listing").setAttribute("aria-activedescendant", `L${file.number}-${line}`);
    const program = this.#program;
    this.#whenLatest(itemOf(program.loads, loading), (loads) => {
      if (program !== this.#program) return;
      const fate = (load) => inBuild(load.fates, this.#build);
      const hotter = (a, b) => fate(b).executed - fate(a).executed || fate(b).redundant - fate(a).redundant;
      const shown = loads.toSorted(hotter).slice(0, MOST_CARDS);
      const limit = shown.length < loads.length ? `: the hottest ${shown.length} of ${grouped(loads.length)} loads` : "";
      const where = element("p", "where", `${file.name}, line ${line}${limit}`);
      byId("explanation").replaceChildren(where, ...shown.map((load) => this.#card(load)));
      byId("explanation").scrollTop = 0;
      this.#mark(shown[0]);
    });
  }

  #mark(load) {
    this.#marked = load;
    this.#relatedRows = inBuild(load.fates, this.#build).related.map((place) => this.#rowAt(place));
    this.#list.redraw();
  }

  #card(load) {
    const fate = inBuild(load.fates, this.#build);
    const card = byId("load-card").content.firstElementChild.cloneNode(true);
    const fill = (selector, ...children) => card.querySelector(selector).append(...children);
    fill("h3 code", load.name.replaceAll("`", ""));
    fill(".fate", fate.fate);
    card.querySelector(".fate").classList.toggle("kept", fate.fate === "kept");
    fill(".counts", fate.counts);
    fill(".reason", ...prose(fate.reason));
    fill(".related", ...fate.related.map((related) => this.#relatedItem(related)));
    fill(".notes", ...fate.notes.map((note) => element("li", "", ...prose(note))));
    fill("tbody", ...this.#executionRows(load));
    for (const event of ["mouseenter", "focusin"]) card.addEventListener(event, () => this.#mark(load));
    return card;
  }

  #relatedItem(related) {
    const place = related.elsewhere ? `${related.elsewhere}:${related.line}` : `line ${related.line}`;
    const row = this.#rowAt(related);
    if (row === undefined) return element("li", "", `${place}: ${related.role}`);
    const link = element("button", "", place);
    link.addEventListener("click", () => this.#list.reveal(row, true));
    return element("li", "", link, `: ${related.role}`);
  }

  #executionRows(load) {
    const most = Math.max(1, ...load.fates.distinct.map((fate) => fate.executed));
    return this.#program.builds.map((name, build) => {
      const { executed } = inBuild(load.fates, build);
      const bar = element("div");
      bar.style.width = `${(100 * executed) / most}%`;
      const cells = [element("th", "", name), element("td", "bar", bar), element("td", "", grouped(executed))];
      return element("tr", build === this.#build ? "current" : "", ...cells);
    });
  }
}
