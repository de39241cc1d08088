// A participant's progress page.
import { BOOK, element, saveAs } from "../workbench/dom.js";
import { handInFileName, handInText, readHandIn, readJson } from "./hand-in.js";
import { answerTo, enter, entryOf, IS_SERVED, isEntry, LESSON_OPENED, recall, remember } from "./ledger.js";
import { exerciseKey, parseOrNull } from "./marks.js";
import { answersInNotebook } from "./notebook-marks.js";
import { byLesson, counted, fileNote, heading, part, stateBadge, whenChosen } from "./parts.js";

/** @typedef {import("./marks.js").Exercise[]} Course */

const LARGEST_NOTEBOOK_MB = 100;

/** @param {Course} course */
export function showProgress(course) {
  const draw = () => drawProgress(course);
  takeCarriedMarks(course);
  draw();
  addEventListener("storage", draw);
  addEventListener("pageshow", draw);

  const name = /** @type {HTMLInputElement} */ (part("participant"));
  name.value = recall("name");
  name.addEventListener("input", () => remember("name", name.value));
  part("hand-in").addEventListener("click", async () => {
    course = await latest(course);
    draw();
    handIn(course, name);
  });
  whenChosen("elsewhere", async (files) => {
    const notes = [];
    for (const file of files) notes.push(fileNote(file.name, await addWork(file, course).catch((error) => error)));
    part("file-notes").replaceChildren(...notes);
    draw();
  });
}

/**
 * Under `malaria serve` a lesson may have been edited since this page was opened.
 * @param {Course} course
 * @returns {Promise<Course>}
 */
async function latest(course) {
  if (!IS_SERVED) return course;
  const html = await fetch(location.pathname).then((response) => response.text(), () => "");
  return parseOrNull(new DOMParser().parseFromString(html, "text/html").getElementById("progress")?.dataset.course ?? "") ?? course;
}

/** @param {Course} course */
function drawProgress(course) {
  const answers = course.map((exercise) => ({ ...exercise, ...answerTo(exercise) }));
  const passed = answers.filter(({ state }) => state === "passed").length;
  part("progress-total").textContent = `You have passed ${passed} of ${counted(answers.length, "exercise")}.`;
  part("storage-note").hidden = location.protocol !== "file:" || recall(LESSON_OPENED) !== "";
  const head = element("thead", "", element("tr", "", ...["Exercise", "Mark", "Your answer"].map((text) => heading("col", text))));
  part("progress").replaceChildren(element("table", "marks", head, ...byLesson(answers, 3, ({ page, cell, label, state, answer }) => {
    const href = `${BOOK}${page.split("/").map(encodeURIComponent).join("/")}#cell-${cell}`;
    const remark = state === "unmarked" ? "Open it, and run its cell." : "";
    return [element("tr", "",
      heading("row", Object.assign(element("a", "", `Exercise ${label}`), { href })),
      element("td", "", stateBadge(state)),
      element("td", "", answer ? element("code", "", answer) : remark))];
  })));
}

/**
 * @param {Course} course
 * @param {HTMLInputElement} nameField
 */
function handIn(course, nameField) {
  const name = nameField.value.trim();
  if (name === "") {
    part("hand-in-note").textContent = "Type your name first, so that your instructor knows whose file it is.";
    nameField.focus();
    return;
  }
  const answers = course.map(answerTo);
  const unmarked = answers.filter(({ state }) => state === "unmarked").map(({ label }) => label);
  saveAs(handInFileName(name), handInText({ name, saved: new Date().toISOString(), answers }), "application/json");
  part("hand-in-note").textContent = `${handInFileName(name)} is among your downloads.`
    + (unmarked.length > 0 ? ` These have no mark until you run them and save again: ${unmarked.join(", ")}.` : "");
}

/**
 * @param {File} file
 * @param {Course} course
 * @returns {Promise<string>} What came of it.
 */
async function addWork(file, course) {
  const json = await readJson(file, LARGEST_NOTEBOOK_MB);
  const answers = Array.isArray(json.cells) ? answersInNotebook(json.cells, file.name, course) : readHandIn(json, course).answers;
  let added = 0;
  let kept = 0;
  for (const { lesson, cell, code, state, answer } of answers) {
    const exercise = course.find((other) => other.lesson === lesson && other.cell === cell);
    if (!exercise || state === "not-yet") continue;
    const isBetterHere = answerTo(exercise).state === "passed" && state !== "passed";
    if (!isBetterHere) enter(exerciseKey(exercise), { code, mark: { code, state, answer }, isFromFile: true });
    if (answerTo(exercise).code === code) added++;
    else kept++;
  }
  return `gave ${counted(added, "answer")}.${kept > 0 ? ` For ${kept} more, the answer that you have here was kept.` : ""}`;
}

/** @param {Course} course */
function takeCarriedMarks(course) {
  const carried = parseOrNull(new URLSearchParams(location.hash.slice(1)).get("marks") ?? "");
  if (!carried) return;
  for (const key of course.map(exerciseKey)) {
    const entry = carried[key];
    if (isEntry(entry) && entry.time > (entryOf(key)?.time ?? 0)) remember(key, JSON.stringify(entry));
  }
  history.replaceState(null, "", location.href.split("#")[0]);
}
