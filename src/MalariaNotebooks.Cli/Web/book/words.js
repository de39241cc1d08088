// Spells words one way for searching, so that R0, R_0 and R₀ are the same, as are beta_v and βᵥ, or Yaounde and Yaoundé.

/** A number with decimals, or a run of letters and digits. A raised digit is a power and no part of a name. */
export const WORD = /\d+(?:\.\d+)+|(?:(?![²³¹⁰⁴-⁹])[\p{L}\p{M}\p{N}_])+/gu;
const NAME_PART = /\p{Lu}?[\p{Ll}\p{M}]+|\p{Lu}+(?!\p{Ll})/gu;
const GREEK = (
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega"
).split(" ");

/** @param {string} word */
export function fold(word) {
  return word.normalize("NFKD").toLowerCase().replace(/[\p{M}_]/gu, "")
    .replace(/[α-ω]/g, (letter) => GREEK[letter.charCodeAt(0) - "α".charCodeAt(0)] ?? letter);
}

/** @param {string} text */
export function wordsOf(text) {
  return (text.match(WORD) ?? []).map(fold).filter((word) => word !== "");
}

/**
 * The word itself and, for a name such as NextGeneration or cases_per_week, each of its parts.
 * @param {string} word
 */
export function formsOf(word) {
  const parts = word.match(NAME_PART) ?? [];
  return [word, ...(parts.length > 1 ? parts.filter((part) => part.length > 2) : [])].map(fold);
}

/**
 * How well a word of the book answers one that was typed, from 0 to 1.
 * @param {string} typed
 * @param {string} word
 */
export function likeness(typed, word) {
  if (word === typed) return 1;
  // "Figure 1" must not find Figure 12, though 0.25 may find 0.2531.
  if (typed.length === 1 || /^\d+$/.test(typed)) return 0;
  if (stem(word) === stem(typed)) return 0.8;
  return word.startsWith(typed) ? 0.5 : 0;
}

/** @param {string} word */
function stem(word) {
  const shorter = word.replace(/is(?=e|ing|ation)/, "iz").replace(/(ations?|at(e[ds]?|ing)|ing|ies|e[ds]?|um|[asy])$/, "");
  return shorter.length > 3 ? shorter : word.replace(/(?<=...)s$/, "");
}

/**
 * Whether one letter added, dropped or changed, or two swapped, turns one word into the other.
 * @param {string} typed
 * @param {string} word
 */
export function isSlipFor(typed, word) {
  if (typed.length < 5 || /\d/.test(typed)) return false;
  let same = 0;
  while (same < typed.length && typed[same] === word[same]) same++;
  const left = typed.slice(same);
  const right = word.slice(same);
  const swapped = left.charAt(1) + left.charAt(0) + left.slice(2);
  return left.slice(1) === right || left === right.slice(1) || left.slice(1) === right.slice(1) || swapped === right;
}
