// Reads the marks from the saved results of a notebook that was run elsewhere, such as in Jupyter.
import { markOfCell, textOr } from "./marks.js";

const CALL_OF_CHECK = /\b(?:Check_\w+|Exercise\s*\.\w+)\(/;

/** @type {(cell: any) => any[]} */
const outputsOf = (cell) => (Array.isArray(cell?.outputs) ? cell.outputs : []);

/** nbformat keeps text whole or as a list of lines. @param {unknown} lines */
const joined = (lines) => (Array.isArray(lines) ? lines.map((line) => textOr(line)).join("") : textOr(lines));

/**
 * @param {any[]} cells
 * @param {string} fileName
 * @param {import("./marks.js").Exercise[]} course
 * @returns {import("./marks.js").Answer[]}
 */
export function answersInNotebook(cells, fileName, course) {
  const prose = cells.filter((cell) => cell?.cell_type === "markdown").map((cell) => joined(cell.source)).join("\n");
  const title = /^#{1,6} +(.+)$/m.exec(prose)?.[1]?.trim();
  const known = course.find((exercise) => exercise.title === title)
    ?? course.find((exercise) => exercise.lesson.split("/").at(-1) === fileName);
  if (!known) throw new Error("is not one of this book's lessons.");
  return course.filter((exercise) => exercise.lesson === known.lesson).flatMap((exercise) => {
    const cell = cells.find((other) => other?.id === exercise.cell) ?? cellThatChecks(exercise, cells);
    if (!cell) return [];
    const code = joined(cell.source);
    // An answer may be marked by the cell after it.
    const next = cells.slice(cells.indexOf(cell) + 1).find((other) => other?.cell_type === "code");
    const card = cardIn(cell) ?? (CALL_OF_CHECK.test(code) ? undefined : cardIn(next));
    const mark = markOfCell(code, card, outputsOf(cell).some((output) => output?.output_type === "error"));
    return code.trim() === exercise.blank.trim() ? [] : [{ ...exercise, ...mark }];
  });
}

/**
 * Some editors drop the cells' ids, but the line that calls the check is still there.
 * @param {import("./marks.js").Exercise} exercise
 * @param {any[]} cells
 */
function cellThatChecks(exercise, cells) {
  const call = /\bCheck_\w+\(/.exec(exercise.code)?.[0];
  return call && cells.find((cell) => cell?.cell_type === "code" && joined(cell.source).includes(call));
}

/**
 * The HTML is searched as text, and never put in a page.
 * @param {unknown} cell
 */
function cardIn(cell) {
  const html = outputsOf(cell).map((output) => joined(output?.data?.["text/html"])).join("");
  return / data-exercise='([^']*)'/.exec(html)?.[1]
    ?.replaceAll("&#39;", "'").replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
}
