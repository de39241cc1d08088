// On a lesson's page: enters each exercise's mark in the ledger, and says how many are passed.
import { BOOK, element } from "../workbench/dom.js";
import { enter, entryOf, IS_SERVED } from "./ledger.js";
import { exerciseKey, markOfCell } from "./marks.js";

/** @param {HTMLElement} article */
export function followLesson(article) {
  const lesson = article.dataset.notebook ?? "";
  const cells = [...article.querySelectorAll(":scope > .exercise")].map((section) => section.id.replace(/^cell-/, ""));
  if (cells.length === 0) return;
  const keys = cells.map((cell) => exerciseKey({ lesson, cell }));
  const tally = element("span", "");
  const link = Object.assign(element("a", "", "See your progress, and hand in"), { href: `${BOOK}progress.html` });
  article.after(element("p", "lesson-tally", tally, link));

  /** Each cell's code when the page opened, and at the last change. @type {Map<string, { first: string, last: string }>} */
  const seen = new Map();
  document.addEventListener("notebookview", (event) => {
    /** @type {import("../workbench/api.js").NotebookView} */
    const view = /** @type {CustomEvent} */ (event).detail;
    for (const cell of view.cells.filter(({ id }) => cells.includes(id))) {
      const { first, last } = seen.get(cell.id) ?? { first: cell.source, last: cell.source };
      seen.set(cell.id, { first, last: cell.source });
      // A published page shows the original until the reader's version has loaded, which must not wipe their marks.
      const hasRun = ["fresh", "failed"].includes(cell.state) && (IS_SERVED || cell.source !== first);
      if (hasRun || cell.source !== last) record(exerciseKey({ lesson, cell: cell.id }), cell, hasRun);
    }
    const passed = keys.map(entryOf).filter((entry) => entry?.mark?.state === "passed" && entry.mark.code === entry.code);
    tally.textContent = `${passed.length} of ${cells.length} passed in this lesson. `;
    if (location.protocol === "file:") carryMarks(keys);
  });
}

/**
 * @param {string} key
 * @param {import("../workbench/api.js").CellView} cell
 * @param {boolean} hasRun
 */
function record(key, cell, hasRun) {
  const before = entryOf(key);
  const card = document.getElementById(`cell-${cell.id}`)?.querySelector(".cell-outputs .mo-exercise");
  const mark = hasRun ? markOfCell(cell.source, card?.getAttribute("data-exercise") ?? "", cell.state === "failed") : before?.mark;
  // Merely opening the lesson does not undo work that was done elsewhere.
  if (before?.isFromFile && mark?.state === "not-yet") return;
  if (before?.code !== cell.source || JSON.stringify(before.mark) !== JSON.stringify(mark)) enter(key, { code: cell.source, mark });
}

/**
 * Firefox gives each file on disk a storage of its own, so the way to the progress page takes the marks along.
 * @param {string[]} keys
 */
function carryMarks(keys) {
  const marks = encodeURIComponent(JSON.stringify(Object.fromEntries(keys.map((key) => [key, entryOf(key)]))));
  for (const link of document.querySelectorAll("a")) {
    if (link.href.split("#")[0] === `${BOOK}progress.html`) link.hash = `marks=${marks}`;
  }
}
