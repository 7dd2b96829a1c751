
// The choice of a program and of a tab.

// The packed data of each entry in the list of programs. That of a whole suite is null.
const packedPrograms = JSON.parse(byId("data").textContent);
const views = { source: new SourceView(), compare: new CompareView() };
const tabs = [...document.querySelectorAll("[role=tab]")];
const panelOf = (tab) => tab.getAttribute("aria-controls");
const whenLatestProgram = latestOnly();
const main = document.querySelector("main");

function openTab(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(panelOf(tab)).hidden = tab !== chosen;
  }
  remember("tab", panelOf(chosen));
  if (main.ariaBusy === "false") views[panelOf(chosen)]?.opened();
}

function openLinkedTab() {
  openTab(tabs.find((tab) => !tab.hidden && panelOf(tab) === address.get("tab")) ?? tabs[0]);
}

function openProgram(chosen) {
  for (const parts of [".headlines", ".summary"]) {
    for (const [index, part] of document.querySelectorAll(parts).entries()) part.hidden = index !== chosen;
  }
  const packed = packedPrograms[chosen];
  for (const tab of tabs.slice(1)) tab.hidden = !packed;
  main.ariaBusy = "true";
  openLinkedTab();
  whenLatestProgram(packed ? unpack(packed.overview) : Promise.resolve(null), (overview) => {
    for (const view of overview ? Object.values(views) : []) view.show({ ...packed, ...overview });
    main.ariaBusy = "false";
    openLinkedTab();
  });
}

for (const [index, tab] of tabs.entries()) {
  tab.addEventListener("click", () => openTab(tab));
  tab.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const next = step && tabs.at((index + step) % tabs.length);
    if (!next || next.hidden) return;
    next.focus();
    openTab(next);
  });
}

const programs = byId("program");
programs.selectedIndex = Math.max(0, [...programs.options].findIndex((it) => it.value === address.get("program")));
programs.addEventListener("change", () => {
  remember("program", programs.value);
  openProgram(programs.selectedIndex);
});
openProgram(programs.selectedIndex);
