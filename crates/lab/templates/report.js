// The report's behaviour. All text reaches the page as text nodes, never as markup.
"use strict";

// Long or repeated strings are indices into `data.texts`, and fates into `data.fates`.
const data = JSON.parse(document.getElementById("data").textContent);
for (const build of data.builds) build.fates = build.fates.map((index) => data.fates[index]);
// The tab and the build are kept in the address, so that a link shows what its sender saw.
const address = new URLSearchParams(location.hash.slice(1));
const byId = (id) => document.getElementById(id);
const grouped = (count) => count.toLocaleString("en-US");
const lineAt = (place) => byId(`L${place.file}-${place.line}`);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

// A sentence in which backquotes surround source text.
function prose(index) {
  return data.texts[index].split("`").map((part, at) => (at % 2 ? element("code", "", part) : part));
}

function fillSelect(select, names, chosen, onChange) {
  for (const [index, name] of names.entries()) select.add(new Option(name, index));
  select.value = chosen;
  select.addEventListener("change", onChange);
}

function remember(key, value) {
  address.set(key, value);
  history.replaceState(null, "", `#${address}`);
}

const buildNames = data.builds.map((build) => build.name);

// Source

const listing = byId("listing");
// The numbers of the loads on each line that has any, in the order of the source.
const loadsOn = Map.groupBy(data.loads.keys(), (load) => lineAt(data.loads[load]));
const loadingLines = [...loadsOn.keys()];
let hottestFirst = [];
let chosenLine = null;

const currentBuild = () => data.builds[byId("build").value];

function shade() {
  const { fates } = currentBuild();
  const total = (line, count) => loadsOn.get(line).reduce((sum, load) => sum + count(load), 0);
  const counts = new Map(loadingLines.map((line) => [line, total(line, (load) => fates[load].executed)]));
  hottestFirst = loadingLines.toSorted((a, b) => counts.get(b) - counts.get(a));
  const most = counts.get(hottestFirst[0]) || 1;
  for (const [line, count] of counts) {
    const implied = total(line, (load) => data.loads[load].implied);
    line.style.setProperty("--share", `${count ? 6 + 54 * Math.sqrt(count / most) : 0}%`);
    line.classList.toggle("cleared", count === 0 && implied > 0);
    line.querySelector("i").textContent = grouped(count);
  }
}

function highlight(line, load) {
  const code = line.querySelector("code");
  const characters = [...code.textContent];
  const part = (from, to) => characters.slice(from, to).join("");
  const [start, end] = load ? [load.column - 1, load.column - 1 + load.width] : [0, 0];
  code.replaceChildren(part(0, start), load ? element("mark", "", part(start, end)) : "", part(end));
}

// Marks a load of the chosen line, and the lines that bear on it.
function point(load) {
  highlight(chosenLine, data.loads[load]);
  for (const line of listing.querySelectorAll(".related")) line.classList.remove("related");
  for (const related of currentBuild().fates[load].related) lineAt(related)?.classList.add("related");
}

function relatedItem(related) {
  const line = lineAt(related);
  if (!line) return element("li", "", `${data.texts[related.place]}: `, ...prose(related.role));
  const link = element("button", "", data.texts[related.place]);
  link.addEventListener("click", () => line.scrollIntoView({ block: "center", inline: "start" }));
  return element("li", "", link, ": ", ...prose(related.role));
}

function executionRows(load) {
  const most = Math.max(1, ...data.builds.map((build) => build.fates[load].executed));
  return data.builds.map((build) => {
    const { executed } = build.fates[load];
    const bar = element("div");
    bar.style.width = `${(100 * executed) / most}%`;
    const cells = [element("th", "", build.name), element("td", "bar", bar), element("td", "", grouped(executed))];
    return element("tr", build === currentBuild() ? "current" : "", ...cells);
  });
}

function loadCard(load) {
  const fate = currentBuild().fates[load];
  const card = byId("load-card").content.firstElementChild.cloneNode(true);
  const fill = (selector, ...children) => card.querySelector(selector).append(...children);
  fill("h3 code", data.texts[data.loads[load].name].replaceAll("`", ""));
  fill(".fate", data.texts[fate.fate]);
  card.querySelector(".fate").classList.toggle("kept", data.texts[fate.fate] === "kept");
  fill(".counts", data.texts[fate.counts]);
  fill(".reason", ...prose(fate.reason));
  fill(".related", ...fate.related.map(relatedItem));
  fill(".notes", ...fate.notes.map((note) => element("li", "", ...prose(note))));
  fill("tbody", ...executionRows(load));
  for (const event of ["mouseenter", "focusin"]) card.addEventListener(event, () => point(load));
  return card;
}

function choose(line, block = "nearest") {
  if (!line) return;
  if (chosenLine) highlight(chosenLine, null);
  chosenLine?.setAttribute("aria-selected", false);
  chosenLine = line;
  line.setAttribute("aria-selected", true);
  listing.setAttribute("aria-activedescendant", line.id);
  line.scrollIntoView({ block, inline: "start" });
  const { fates } = currentBuild();
  const hotter = (a, b) => fates[b].executed - fates[a].executed || fates[b].redundant - fates[a].redundant;
  const loads = loadsOn.get(line).toSorted(hotter);
  byId("explanation").replaceChildren(...loads.map(loadCard));
  byId("explanation").scrollTop = 0;
  point(loads[0]);
}

const neighbour = (lines, step) => lines[lines.indexOf(chosenLine) + step];

function setUpSource() {
  for (const line of loadingLines) line.setAttribute("role", "option");
  const linked = buildNames.indexOf(address.get("build"));
  fillSelect(byId("build"), buildNames, linked < 0 ? data.chosen : linked, () => {
    remember("build", currentBuild().name);
    shade();
    choose(chosenLine);
  });
  listing.addEventListener("click", (event) => choose(event.target.closest("[role=option]")));
  listing.addEventListener("keydown", (event) => {
    const moves = {
      ArrowUp: neighbour(loadingLines, -1),
      ArrowDown: neighbour(loadingLines, 1),
      Home: loadingLines[0],
      End: loadingLines.at(-1),
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    choose(moves[event.key]);
  });
  byId("hotter").addEventListener("click", () => choose(neighbour(hottestFirst, -1), "center"));
  byId("cooler").addEventListener("click", () => choose(neighbour(hottestFirst, 1), "center"));
  if (!loadingLines.length) byId("explanation").append(element("p", "card", "This program's source has no loads."));
  shade();
}

// Side by side

const MEMORY_PATTERNS = {
  load: /= load |^\s*(l[bhwd]u?|fl[wd])\s/,
  store: /^\s*(store|s[bhwd]|fs[wd])\s/,
};

function showCode(side) {
  const build = data.builds[side.querySelector("select").value];
  const procedure = build.procedures[byId("procedure").value];
  const code = document.createDocumentFragment();
  let loads = 0;
  for (const line of data.texts[procedure[byId("form").value]].split("\n")) {
    const kind = Object.keys(MEMORY_PATTERNS).find((name) => MEMORY_PATTERNS[name].test(line));
    loads += kind === "load";
    code.append(kind ? element("mark", kind, line) : line, "\n");
  }
  side.querySelector("pre").replaceChildren(code);
  side.querySelector("output").value =
    `Loads in this code: ${grouped(loads)}. Executions of the procedure's own heap loads: ${grouped(procedure.executed)}.`;
}

const showBothSides = () => data.procedures.length && [byId("left"), byId("right")].forEach(showCode);

function setUpComparison() {
  fillSelect(byId("procedure"), data.procedures, 0, showBothSides);
  fillSelect(byId("left").querySelector("select"), buildNames, data.baseline, showBothSides);
  fillSelect(byId("right").querySelector("select"), buildNames, data.chosen, showBothSides);
  byId("form").addEventListener("change", showBothSides);
  showBothSides();
}

// Tabs

const tabs = [...document.querySelectorAll("[role=tab]")];
const panelOf = (tab) => tab.getAttribute("aria-controls");

function open(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(panelOf(tab)).hidden = tab !== chosen;
  }
  remember("tab", panelOf(chosen));
  if (panelOf(chosen) === "source" && !chosenLine) choose(hottestFirst[0], "center");
}

function setUpTabs() {
  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener("click", () => open(tab));
    tab.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step) return;
      const next = tabs.at((index + step) % tabs.length);
      next.focus();
      open(next);
    });
  }
  open(tabs.find((tab) => panelOf(tab) === address.get("tab")) ?? tabs[0]);
}

setUpSource();
setUpComparison();
setUpTabs();
