// What the progress page and the class's table are both made of.
import { element } from "../workbench/dom.js";
import { STATES } from "./marks.js";

/** @param {string} id */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {import("./marks.js").State} state */
export const stateBadge = (state) => element("span", `mo-badge mo-${STATES[state].tone}`, `${STATES[state].sign} ${STATES[state].words}`);

/**
 * @param {"row" | "col" | "rowgroup"} scope
 * @param {(Node | string)[]} children
 */
export const heading = (scope, ...children) => Object.assign(element("th", "", ...children), { scope });

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/**
 * A section of a table for each lesson.
 * @template {{ lesson: string, title: string }} T
 * @param {T[]} exercises
 * @param {number} columns
 * @param {(exercise: T) => HTMLElement[]} rowsOf
 */
export function byLesson(exercises, columns, rowsOf) {
  return [...new Map(exercises.map(({ lesson, title }) => [lesson, title]))].map(([lesson, title]) => element("tbody", "",
    element("tr", "lesson", Object.assign(heading("rowgroup", element("span", "", title)), { colSpan: columns })),
    ...exercises.filter((exercise) => exercise.lesson === lesson).flatMap(rowsOf)));
}

/**
 * @param {string} file
 * @param {unknown} remark Follows the file's name.
 */
export const fileNote = (file, remark) =>
  element("li", "", element("code", "", file), ` ${remark instanceof Error ? remark.message : remark}`);

/**
 * @param {string} id Of a file input.
 * @param {(files: File[]) => Promise<void>} chosen
 */
export function whenChosen(id, chosen) {
  const input = /** @type {HTMLInputElement} */ (part(id));
  input.addEventListener("change", () => {
    const files = [...input.files ?? []];
    // So that the same folder can be opened again once more files are in it.
    input.value = "";
    void chosen(files);
  });
}
