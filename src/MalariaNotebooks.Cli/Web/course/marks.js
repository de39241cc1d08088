// What a mark is, and how to read one from text that anybody may have written.

/**
 * @typedef {keyof typeof STATES} State
 *
 * @typedef {object} Exercise As Book/CourseExercise.cs writes it.
 * @property {string} lesson
 * @property {string} title
 * @property {string} page
 * @property {string} cell
 * @property {string} label
 * @property {string} blank
 * @property {string} code
 * @property {{ state: State, answer: string | null } | null} mark
 *
 * @typedef {{ code: string, state: State, answer: string }} Mark What one text of a cell came to.
 * @typedef {Mark & { lesson: string, cell: string, title: string, label: string }} Answer
 */

export const STATES = {
  "passed": { sign: "✓", words: "passed", tone: "good" },
  "wrong": { sign: "✗", words: "not quite", tone: "warn" },
  "failed": { sign: "!", words: "stopped with an error", tone: "bad" },
  "unmarked": { sign: "…", words: "typed, not marked", tone: "plain" },
  "not-yet": { sign: "○", words: "not yet", tone: "plain" },
};

/** @param {{ lesson: string, cell: string }} exercise */
export const exerciseKey = ({ lesson, cell }) => `${lesson}#${cell}`;

/**
 * @param {unknown} state
 * @returns {state is State}
 */
export const isState = (state) => typeof state === "string" && Object.hasOwn(STATES, state);

/** @param {unknown} value */
export const textOr = (value, otherwise = "") => (typeof value === "string" ? value : otherwise);

/**
 * @param {string} text
 * @returns {any} Null if it is not JSON.
 */
export function parseOrNull(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/**
 * @param {string} code
 * @param {string | undefined} card The JSON in a card's data-exercise attribute, if the cell showed one.
 * @param {boolean} hasFailed
 * @returns {Mark}
 */
export function markOfCell(code, card, hasFailed) {
  const data = parseOrNull(card ?? "");
  if (hasFailed) return { code, state: "failed", answer: "" };
  return { code, state: isState(data?.state) ? data.state : "unmarked", answer: textOr(data?.answer) };
}
