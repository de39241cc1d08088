// An instructor's table of a folder of hand-ins.
import { button, element, saveAs } from "../workbench/dom.js";
import { classCsv, LARGEST_HAND_IN_MB, readHandIn, readJson } from "./hand-in.js";
import { exerciseKey, STATES } from "./marks.js";
import { byLesson, counted, fileNote, heading, part, stateBadge, whenChosen } from "./parts.js";

/**
 * @typedef {import("./marks.js").Answer} Answer
 * @typedef {import("./hand-in.js").HandIn & { file: string }} Received
 * @typedef {{ name: string, answers: Map<string, Answer> }} Column
 * @typedef {{ lesson: string, cell: string, title: string, label: string }} Row
 */

/** @type {[string, import("./marks.js").State[]][]} */
const TALLIES = [["Passed", ["passed"]], ["Tried", ["wrong", "failed", "unmarked"]], ["Not yet", ["not-yet"]]];

/** @param {import("./marks.js").Exercise[]} course */
export function showClass(course) {
  /** @type {Received[]} */
  let handIns = [];
  /** @param {File[]} files */
  const open = async (files) => {
    const { received, notes } = await readFolder(files, course);
    handIns = received;
    const leftOut = files.length - received.length;
    part("class-total").textContent = `${counted(received.length, "hand-in")} read.`
      + (leftOut > 0 ? ` ${counted(leftOut, "file")} left out.` : "");
    part("file-notes").replaceChildren(...notes);
    part("class-csv").hidden = received.length === 0;
    part("class").replaceChildren(...received.length === 0 ? [] : classTable(course, received));
  };
  whenChosen("class-folder", open);
  whenChosen("class-files", open);
  part("class-csv").addEventListener("click", () => saveAs("class.csv", classCsv(handIns), "text/csv"));
}

/**
 * @param {File[]} files
 * @param {import("./marks.js").Exercise[]} course
 */
async function readFolder(files, course) {
  /** @type {Received[]} */
  const received = [];
  const notes = [];
  /** @param {File} file */
  const pathOf = (file) => file.webkitRelativePath.replace(/^[^/]*\//, "") || file.name;
  for (const file of files.toSorted((one, other) => pathOf(one).length - pathOf(other).length)) {
    try {
      const handIn = readHandIn(await readJson(file, LARGEST_HAND_IN_MB), course);
      const namesakes = received.filter(({ name }) => name === handIn.name);
      const original = namesakes.find(({ answers }) => JSON.stringify(answers) === JSON.stringify(handIn.answers));
      if (original) throw new Error(`has the same name and answers as ${original.file}.`);
      // They may be two people, so neither is dropped.
      if (namesakes[0]) notes.push(fileNote(pathOf(file), `has the same name as ${namesakes[0].file}. Both are counted: remove one if they are one person's.`));
      received.push({ ...handIn, file: pathOf(file) });
    } catch (error) {
      notes.push(fileNote(pathOf(file), error));
    }
  }
  return { received: received.toSorted((one, other) => one.name.localeCompare(other.name, undefined, { numeric: true }) || one.saved.localeCompare(other.saved)), notes };
}

/**
 * @param {Row[]} course
 * @param {Received[]} handIns
 */
function classTable(course, handIns) {
  const columns = handIns.map(({ name, file, answers }) => ({
    name: handIns.filter((other) => other.name === name).length > 1 ? `${name} (${file})` : name,
    answers: new Map(answers.map((answer) => [exerciseKey(answer), answer])),
  }));
  // A participant's edition of the book may have exercises that this one lacks.
  const rows = new Map(course.map((row) => [exerciseKey(row), row]));
  for (const answer of handIns.flatMap(({ answers }) => answers)) rows.set(exerciseKey(answer), rows.get(exerciseKey(answer)) ?? answer);

  const head = element("tr", "", heading("col", "Exercise"), ...TALLIES.map(([title]) => heading("col", title)),
    ...columns.map(({ name }) => heading("col", Object.assign(element("span", "participant", name), { title: name }))));
  const totals = columns.map(({ answers }) => [...answers.values()].filter(({ state }) => state === "passed").length);
  const foot = element("tr", "", Object.assign(heading("row", "Passed in all"), { colSpan: 1 + TALLIES.length }),
    ...totals.map((total) => element("td", "", `${total}`)));
  const table = element("table", "marks by-class", element("thead", "", head),
    ...byLesson([...rows.values()], head.children.length, (row) => exerciseRows(row, columns)), element("tfoot", "", foot));
  const states = /** @type {import("./marks.js").State[]} */ (Object.keys(STATES));
  return [
    element("p", "key", ...states.map(stateBadge), "Press an exercise to read its answers."),
    Object.assign(element("div", "wide", table), { tabIndex: 0, role: "region", ariaLabel: "Marks by exercise" }),
  ];
}

/**
 * The marks, and a row that unfolds to show the answers.
 * @param {Row} row
 * @param {Column[]} columns
 */
function exerciseRows(row, columns) {
  const given = columns.map(({ name, answers }) => ({ name, answer: answers.get(exerciseKey(row)) }));
  const tried = given.flatMap(({ name, answer }) => (answer && answer.state !== "not-yet" ? [answerItem(name, answer)] : []));
  const list = tried.length > 0 ? element("ul", "", ...tried) : "Nobody has tried it.";
  const unfolded = element("tr", "answers", Object.assign(element("td", "", list), { colSpan: 1 + TALLIES.length + columns.length }));
  unfolded.hidden = true;
  const toggle = button("answers", row.label, "Show or hide the answers", () => {
    unfolded.hidden = !unfolded.hidden;
    toggle.ariaExpanded = `${!unfolded.hidden}`;
  });
  toggle.ariaExpanded = "false";
  const tallies = TALLIES.map(([, states]) => given.filter(({ answer }) => answer && states.includes(answer.state)).length);
  return [
    element("tr", "", heading("row", toggle), ...tallies.map((count) => element("td", "count", `${count}`)),
      ...given.map(({ name, answer }) => markCell(name, answer))),
    unfolded,
  ];
}

/**
 * @param {string} name
 * @param {Answer | undefined} answer
 */
function markCell(name, answer) {
  const { sign, words, tone } = answer ? STATES[answer.state] : { sign: "–", words: "not in their book", tone: "plain" };
  const title = `${name}: ${words}${answer?.answer ? `, ${answer.answer}` : ""}`;
  const isUntried = (answer?.state ?? "not-yet") === "not-yet";
  return element("td", "", Object.assign(element("span", isUntried ? "untried" : `mo-badge mo-${tone}`, sign), { role: "img", ariaLabel: words, title }));
}

/**
 * @param {string} name
 * @param {Answer} answer
 */
function answerItem(name, { state, answer, code }) {
  return element("li", "", element("bdi", "", name), " ", stateBadge(state), " ", answer ? element("code", "", answer) : "", element("pre", "", code));
}
