
// The tab that shows one procedure's code in two builds, side by side.

const MEMORY_PATTERNS = {
  load: /= load |^\s*(l[bhwd]u?|fl[wd])\s/,
  store: /^\s*(store|s[bhwd]|fs[wd])\s/,
};

// One of the two sides.
class CodeView {
  #select;
  #output;
  #list;
  #whenLatest = latestOnly();
  #program = null;
  #lines = [];

  constructor(side) {
    this.#select = side.querySelector("select");
    this.#output = side.querySelector("output");
    this.#list = new WindowedList(side.querySelector("pre"), (index) => this.#drawRow(index));
    for (const select of [this.#select, byId("procedure"), byId("form")]) {
      select.addEventListener("change", () => this.update());
    }
  }

  show(program, build) {
    this.#program = program;
    fillSelect(this.#select, program.builds, build);
  }

  update() {
    const [program, build] = [this.#program, Number(this.#select.value)];
    const procedure = program.hottest_procedures[byId("procedure").value];
    if (procedure === undefined) return;
    this.#whenLatest(itemOf(program[byId("form").value], procedure), (texts) => {
      this.#lines = inBuild(texts, build).split("\n");
      this.#list.reset(this.#lines, 28);
      const loads = grouped(this.#lines.filter((line) => MEMORY_PATTERNS.load.test(line)).length);
      const executed = grouped(program.procedures[procedure].executed[build]);
      this.#output.value = `Loads in this code: ${loads}. Executions of the procedure's own heap loads: ${executed}.`;
    });
  }

  #drawRow(index) {
    const line = this.#lines[index];
    const kind = Object.keys(MEMORY_PATTERNS).find((name) => MEMORY_PATTERNS[name].test(line));
    return element("div", "row", kind ? element("mark", kind, line) : line);
  }
}

class CompareView {
  #left = new CodeView(byId("left"));
  #right = new CodeView(byId("right"));

  show(program) {
    fillSelect(byId("procedure"), program.hottest_procedures.map((index) => program.procedures[index].name), 0);
    this.#left.show(program, program.baseline);
    this.#right.show(program, program.chosen);
  }

  opened() {
    this.#left.update();
    this.#right.update();
  }
}
