// What the views of the report share. All text reaches the page as text nodes, never as markup.
"use strict";

const byId = (id) => document.getElementById(id);
const grouped = (count) => count.toLocaleString("en-US");

// The program, the tab and the build are kept in the address, so that a link shows what its sender saw.
const address = new URLSearchParams(location.hash.slice(1));

function remember(key, value) {
  address.set(key, value);
  history.replaceState(null, "", `#${address}`);
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function fillSelect(select, names, chosen) {
  select.replaceChildren();
  for (const [index, name] of names.entries()) select.add(new Option(name, index));
  select.value = chosen;
}

// Returns a function that shows what a promise gives, unless it has been called again by then.
function latestOnly() {
  let latest = null;
  return async (promise, show) => {
    latest = promise;
    const value = await promise;
    if (latest === promise) show(value);
  };
}

// A list in a scrolling element. Only the rows that are in view, or nearly so, exist.
class WindowedList {
  static ROW_HEIGHT = 20;
  static SPARE_ROWS = 60;

  #scroller;
  #drawRow;
  #canvas = element("div", "window");
  #length = 0;
  // The index of the first row that exists.
  #first = 0;

  constructor(scroller, drawRow) {
    this.#scroller = scroller;
    this.#drawRow = drawRow;
    scroller.append(this.#canvas);
    scroller.addEventListener("scroll", () => this.#update());
    new ResizeObserver(() => this.#update()).observe(scroller);
  }

  // There is a row for each of `texts`, and `margin` pixels beside the longest.
  reset(texts, margin) {
    const columns = texts.reduce((most, text) => Math.max(most, text.replaceAll("\t", "    ").length), 0);
    this.#length = texts.length;
    this.#canvas.style.width = `calc(${columns}ch + ${margin}px)`;
    this.#canvas.style.height = `${texts.length * WindowedList.ROW_HEIGHT}px`;
    this.#canvas.style.paddingTop = 0;
    this.redraw();
  }

  redraw() {
    this.#canvas.replaceChildren();
    this.#update();
  }

  // Scrolls a row to the middle, or else only as far as it takes to show it.
  reveal(index, isCentred) {
    const { scrollTop, clientHeight } = this.#scroller;
    const [top, margin] = [index * WindowedList.ROW_HEIGHT, 3 * WindowedList.ROW_HEIGHT];
    const nearest = Math.min(Math.max(scrollTop, top + margin - clientHeight), top - margin);
    this.#scroller.scrollTo(0, isCentred ? top - clientHeight / 2 : nearest);
    this.#update();
  }

  // The rows that stay are left as they are, and so is any text that is selected in them.
  #update() {
    const { scrollTop, clientHeight } = this.#scroller;
    const rowAt = (y, spare) => Math.min(Math.max(Math.floor(y / WindowedList.ROW_HEIGHT) + spare, 0), this.#length);
    const first = rowAt(scrollTop, -WindowedList.SPARE_ROWS);
    const end = rowAt(scrollTop + clientHeight, WindowedList.SPARE_ROWS);
    const canvas = this.#canvas;
    for (; this.#first < first && canvas.firstChild; this.#first++) canvas.firstChild.remove();
    while (this.#first + canvas.childElementCount > end && canvas.lastChild) canvas.lastChild.remove();
    if (!canvas.firstChild) this.#first = first;
    while (this.#first > first) canvas.prepend(this.#drawRow(--this.#first));
    for (let index = first + canvas.childElementCount; index < end; index++) canvas.append(this.#drawRow(index));
    canvas.style.paddingTop = `${first * WindowedList.ROW_HEIGHT}px`;
  }
}
