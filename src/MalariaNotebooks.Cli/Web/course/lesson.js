// On a lesson's page: enters each exercise's mark in the ledger, and says how many are passed.
import { BOOK, element } from "../workbench/dom.js";
import { enter, entryOf, IS_SERVED, LESSON_OPENED, remember } from "./ledger.js";
import { exerciseKey, markOfCell } from "./marks.js";

/** @param {HTMLElement} article */
export function followLesson(article) {
  const lesson = article.dataset.notebook ?? "";
  /** @param {string} kind */
  const cellsOf = (kind) => [...article.querySelectorAll(`:scope > .${kind}`)].map((section) => section.id.replace(/^cell-/, ""));
  const hasBlanks = cellsOf("exercise").length > 0;
  const cells = cellsOf(hasBlanks ? "exercise" : "check");
  const markers = hasBlanks ? cellsOf("check") : [];
  if (cells.length === 0) return;
  const keys = cells.map((cell) => exerciseKey({ lesson, cell }));
  remember(LESSON_OPENED, "yes");
  const tally = element("span", "");
  const link = Object.assign(element("a", "", "See your progress, and hand in"), { href: `${BOOK}progress.html` });
  article.after(element("p", "lesson-tally", tally, link));

  /** Each cell's code when the page opened, and at the last change. @type {Map<string, { first: string, last: string }>} */
  const seen = new Map();
  document.addEventListener("notebookview", (event) => {
    /** @type {import("../workbench/api.js").NotebookView} */
    const view = /** @type {CustomEvent} */ (event).detail;
    const code = view.cells.filter((cell) => cell.isCode);
    for (const [place, cell] of code.entries()) {
      if (!cells.includes(cell.id)) continue;
      // An answer may be marked by the cell after it.
      const next = code[place + 1];
      const marker = next && markers.includes(next.id) && cell.state === "fresh" && !cardOf(cell) ? next : cell;
      const { first, last } = seen.get(cell.id) ?? { first: cell.source, last: cell.source };
      seen.set(cell.id, { first, last: cell.source });
      // A published page shows the original until the reader's version has loaded, which must not wipe their marks.
      const hasRun = ["fresh", "failed"].includes(marker.state) && (IS_SERVED || cell.source !== first);
      const key = exerciseKey({ lesson, cell: cell.id });
      if (hasRun) record(key, cell.source, markOfCell(cell.source, cardOf(marker), marker.state === "failed"));
      else if (cell.source !== last) record(key, cell.source, entryOf(key)?.mark);
    }
    const passed = keys.map(entryOf).filter((entry) => entry?.mark?.state === "passed" && entry.mark.code === entry.code);
    tally.textContent = `${passed.length} of ${cells.length} passed in this lesson. `;
    if (location.protocol === "file:") carryMarks(keys);
  });
}

/** @param {{ id: string }} cell */
const cardOf = ({ id }) =>
  document.getElementById(`cell-${id}`)?.querySelector(".cell-outputs .mo-exercise")?.getAttribute("data-exercise") ?? "";

/**
 * @param {string} key
 * @param {string} code
 * @param {import("./marks.js").Mark | undefined} mark
 */
function record(key, code, mark) {
  const before = entryOf(key);
  // Merely opening the lesson does not undo work that was done elsewhere.
  if (before?.isFromFile && mark?.state === "not-yet") return;
  if (before?.code !== code || JSON.stringify(before.mark) !== JSON.stringify(mark)) enter(key, { code, mark });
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
