// The marks that this browser has seen. A mark belongs to the code that earned it, so it outlasts a reload and a
// change to another cell, and lapses when its own cell is edited.
import { BOOK } from "../workbench/dom.js";
import { exerciseKey, isState, parseOrNull, textOr } from "./marks.js";

/**
 * @typedef {object} LedgerEntry
 * @property {string} code The cell as it was last seen.
 * @property {import("./marks.js").Mark} [mark] Of the last code that ran.
 * @property {boolean} [isFromFile] It was added on the progress page.
 * @property {number} time
 */

/** Under `malaria serve` the notebooks' files say what has been typed. */
export const IS_SERVED = "live" in document.body.dataset;

/** A lesson leaves this key, by which the progress page knows that they share a storage. */
export const LESSON_OPENED = "lesson opened";

/** What the browser refused to store. @type {Map<string, string>} */
const unstored = new Map();

/** @param {string} key */
export function recall(key) {
  try {
    return unstored.get(key) ?? localStorage.getItem(`malaria-course ${BOOK} ${key}`) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {string} key
 * @param {string} text
 */
export function remember(key, text) {
  try {
    localStorage.setItem(`malaria-course ${BOOK} ${key}`, text);
    unstored.delete(key);
  } catch {
    unstored.set(key, text);
  }
}

/**
 * @param {any} entry
 * @returns {entry is LedgerEntry}
 */
export const isEntry = (entry) => typeof entry?.code === "string" && typeof entry.time === "number"
  && (entry.mark === undefined || (isState(entry.mark?.state) && typeof entry.mark.code === "string"));

/** @param {string} key */
export function entryOf(key) {
  const entry = parseOrNull(recall(key));
  return isEntry(entry) ? entry : undefined;
}

/**
 * @param {string} key
 * @param {Omit<LedgerEntry, "time">} entry
 */
export const enter = (key, entry) => remember(key, JSON.stringify({ ...entry, time: Date.now() }));

/**
 * Where the participant stands with an exercise.
 * @param {import("./marks.js").Exercise} exercise
 * @returns {import("./marks.js").Answer}
 */
export function answerTo(exercise) {
  const { lesson, cell, title, label } = exercise;
  const entry = entryOf(exerciseKey(exercise));
  /** @param {string} text */
  const isBlank = (text) => text.trim() === exercise.blank.trim();
  const isEntryCurrent = !IS_SERVED || (entry?.isFromFile && isBlank(exercise.code));
  const code = entry && isEntryCurrent ? entry.code : exercise.code;
  const mark = (code === exercise.code ? exercise.mark : null) ?? (entry?.mark?.code === code ? entry.mark : null);
  const state = mark?.state ?? (isBlank(code) ? "not-yet" : "unmarked");
  return { lesson, cell, title, label, state, answer: textOr(mark?.answer), code };
}
