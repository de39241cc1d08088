// The file that a participant hands in, and the CSV of a class. Files are only ever read as text.
import { exerciseKey, isState, parseOrNull, STATES, textOr } from "./marks.js";

/** @typedef {{ name: string, saved: string, answers: import("./marks.js").Answer[] }} HandIn */

const FORMAT = "malaria-hand-in";
const FORMAT_VERSION = 1;
export const LARGEST_HAND_IN_MB = 5;

/** @param {HandIn} handIn */
export const handInText = (handIn) => `${JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...handIn }, null, 1)}\n`;

/** @param {string} name */
export const handInFileName = (name) => `${name.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "my"}.hand-in.json`;

/**
 * @param {Blob} file
 * @param {number} megabytes The most that such a file can be.
 * @returns {Promise<any>} What its JSON holds. An error's message is to follow the file's name.
 */
export async function readJson(file, megabytes) {
  if (file.size > megabytes * 1e6) throw new Error(`is over ${megabytes} MB, which is too large to be read here.`);
  const content = await file.arrayBuffer().catch(() => Promise.reject(new Error("could not be opened.")));
  const bytes = new Uint8Array(content);
  const text = decode(bytes);
  if (text?.trim() === "") throw new Error("is empty.");
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) throw new Error("is a zip or an Office file. Extract any hand-ins from it first.");
  const json = parseOrNull(text ?? "");
  if (json !== null) return json;
  const isHandIn = new TextDecoder().decode(bytes).includes(FORMAT);
  throw new Error(isHandIn ? "is a hand-in that is cut short or damaged. It must be saved again." : "is not a hand-in.");
}

/**
 * Windows' editors may save a file again as UTF-16.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/**
 * @param {any} json
 * @param {import("./marks.js").Exercise[]} course
 * @returns {HandIn}
 */
export function readHandIn(json, course) {
  if (Array.isArray(json.cells)) throw new Error("is a notebook. Its author can add it on their progress page, and hand in from there.");
  if (json.format !== FORMAT) throw new Error("is not a hand-in.");
  if (json.version > FORMAT_VERSION) throw new Error("comes from a later version of the book. Open it in that one.");
  const name = textOr(json.name).trim();
  if (name === "" || !Array.isArray(json.answers)) throw new Error("is a hand-in that lacks its name or its answers. It must be saved again.");
  /** @type {import("./marks.js").Answer[]} */
  const answers = json.answers.map(readAnswer);
  const keys = new Set(answers.map(exerciseKey));
  if (keys.size < answers.length) throw new Error("is a hand-in that lists an exercise twice. It must be saved again.");
  if (!course.some((exercise) => keys.has(exerciseKey(exercise)))) throw new Error("is a hand-in for another course: it has none of this book's exercises.");
  return { name, saved: textOr(json.saved), answers };
}

/**
 * @param {any} json
 * @param {number} place
 */
function readAnswer(json, place) {
  if (typeof json?.lesson !== "string" || typeof json.cell !== "string" || !isState(json.state)) {
    throw new Error(`is a hand-in whose answer ${place + 1} is damaged. It must be saved again.`);
  }
  const { lesson, cell, state } = json;
  const described = { title: textOr(json.title, lesson), label: textOr(json.label, cell) };
  return { lesson, cell, ...described, state, answer: textOr(json.answer), code: textOr(json.code) };
}

/**
 * A row for each participant and exercise.
 * @param {(HandIn & { file: string })[]} handIns
 */
export function classCsv(handIns) {
  const rows = handIns.flatMap(({ name, file, saved, answers }) => answers.map(({ title, label, state, answer, code }) =>
    [name, file, saved, title, `Exercise ${label}`, STATES[state].words, answer, code]));
  const headings = ["participant", "file", "saved", "lesson", "exercise", "mark", "answer", "code"];
  return `\uFEFF${[headings, ...rows].map((row) => `${row.map(csvField).join()}\r\n`).join("")}`;
}

/**
 * The apostrophe keeps a spreadsheet from taking the text for a formula.
 * @param {string} text
 */
const csvField = (text) => `"${(/^\s*[=+\-@]|^[\t\r]/.test(text) ? "'" : "") + text.replaceAll('"', '""')}"`;
