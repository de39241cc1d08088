// Redraws sliders from the kernel. Sliders that are out of date are first run again, and stay where the reader put them.
import { ask } from "./api.js";

const RUN_FIRST = "<p>These sliders are out of date. Run their cell, and they will draw from where you have put them.</p>";

/** Where the reader has put sliders whose cell is yet to run, by that cell. @type {WeakMap<Element, Map<string, number>>} */
const movedEarly = new WeakMap();

/**
 * @param {import("./notebook.js").Notebook} notebook
 * @param {string} sliderId
 * @param {number[]} values
 * @param {HTMLElement} sliders
 * @returns {Promise<string | null>} A frame; null for the nearest stored one.
 */
export async function slide(notebook, sliderId, values, sliders) {
  const cell = notebook.cells.find(({ section }) => section.contains(sliders));
  if (!cell) return null;
  await notebook.save().catch(() => {});
  const isCurrent = ["fresh", "failed"].includes(cell.section.getAttribute("data-state") ?? "");
  const frame = await ask("slide", { cell: cell.id, text: sliderId, values }).catch((error) => notebook.toolbar.fail(error));
  // Stored frames are as out of date as their cell.
  return frame ?? (isCurrent ? null : RUN_FIRST);
}

/**
 * Notes each move of a slider that is not up to date.
 * @param {Element} section A cell.
 */
export function watchSliders(section) {
  section.addEventListener("input", ({ target }) => {
    if (section.getAttribute("data-state") === "fresh") return;
    const [name] = namedSliders(section).find(([, input]) => input === target) ?? [];
    if (!name || !(target instanceof HTMLInputElement)) return;
    movedEarly.set(section, (movedEarly.get(section) ?? new Map()).set(name, target.valueAsNumber));
  });
}

/**
 * Moves a cell's new sliders to where the reader put the ones that they replace.
 * @param {Element} section
 */
export function carrySliders(section) {
  const moved = movedEarly.get(section);
  for (const [name, input] of namedSliders(section)) {
    const value = moved?.get(name);
    if (value === undefined) continue;
    moved?.delete(name);
    input.valueAsNumber = value;
    if (document.activeElement === document.body) input.focus({ preventScroll: true });
    // It does not bubble, so it is not taken for the reader's own move.
    input.dispatchEvent(new Event("input"));
  }
}

/**
 * @param {Element} section
 * @returns {[string, HTMLInputElement][]}
 */
function namedSliders(section) {
  return [...section.querySelectorAll(".mo-sliders")].flatMap((sliders, place) =>
    [...sliders.querySelectorAll("input")].map((input) => /** @type {[string, HTMLInputElement]} */ ([`${place} ${input.ariaLabel}`, input])));
}
