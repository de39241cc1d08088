// Finds the passages that hold every word of a query, best first.
import { WORD, formsOf, isSlipFor, likeness, wordsOf } from "./words.js";

/**
 * What Search/SearchIndex.cs writes.
 * @typedef {{ kind: string, anchor: string, heading: string, text: string }} Passage
 * @typedef {{ path: string, part: string, title: string, passages: Passage[] }} SearchedPage
 * @typedef {Passage & { page: SearchedPage, opens: boolean }} Place
 */

const HEADING_WEIGHT = 4;
const PAGE_WEIGHT = 0.3;
/** Prose explains a word, where code only uses it. @type {Record<string, number>} */
const KIND_WEIGHTS = { lesson: 1.1, manual: 0.75, code: 0.6 };
/** A question typed in full should find what its other words do. */
const FILLERS = new Set("a an and are can do does for how i in is of the to what why".split(" "));

export class Ranking {
  /** For each word, its weight in each place that has it. @type {Map<string, Map<Place, number>>} */
  #weights = new Map();
  /** @type {Map<string, string[]>} */
  #forms = new Map();

  /** @param {SearchedPage[]} pages */
  constructor(pages) {
    for (const page of pages) {
      const headings = new Set();
      for (const passage of page.passages) {
        const place = { ...passage, page, opens: !headings.has(passage.heading) };
        headings.add(passage.heading);
        this.#add(place, passage.text, 1);
        this.#add(place, passage.heading, place.opens ? HEADING_WEIGHT : PAGE_WEIGHT);
        // The chapter counts too, so that "symbiont theorem 3" finds that paper's theorem.
        this.#add(place, `${page.title} ${page.part} ${page.path.split("/")[0]}`, 0);
      }
    }
  }

  /**
   * @param {string} query
   * @param {string} kind Empty for every kind of passage.
   * @returns {{ places: Place[], words: Set<string> }} The words are those of the book that matched.
   */
  find(query, kind) {
    const typed = wordsOf(query);
    const telling = typed.filter((word) => !FILLERS.has(word));
    const matches = [...new Set(telling.length > 0 ? telling : typed)].map((word) => this.#like(word));
    const scores = matches.map((like) => this.#scores(like));
    const phrase = ` ${typed.join(" ")} `;
    const ranked = [...scores[0]?.keys() ?? []]
      .filter((place) => (kind === "" || place.kind === kind) && scores.every((score) => score.has(place)))
      .map((place) => ({ place, score: scores.reduce((sum, score) => sum + (score.get(place) ?? 0), 0) }))
      .filter(({ score }) => score > 0)
      .map(({ place, score }) => ({ place, score: score * (KIND_WEIGHTS[place.kind] ?? 1) * bonus(place, phrase, query.trim()) }))
      .sort((a, b) => b.score - a.score);
    return { places: ranked.map(({ place }) => place), words: new Set(matches.flatMap((like) => [...like.keys()])) };
  }

  /**
   * @param {Place} place
   * @param {string} text
   * @param {number} weight
   */
  #add(place, text, weight) {
    for (const word of text.match(WORD) ?? []) {
      const forms = this.#forms.get(word) ?? formsOf(word);
      this.#forms.set(word, forms);
      for (const [index, form] of forms.entries()) {
        const places = this.#weights.get(form) ?? new Map();
        this.#weights.set(form, places.set(place, (places.get(place) ?? 0) + (index === 0 ? weight : weight / 3)));
      }
    }
  }

  /**
   * The book's words that answer a typed one, each with its likeness. A slip is assumed only if nothing else fits.
   * @param {string} typed
   * @returns {Map<string, number>}
   */
  #like(typed) {
    const all = [...this.#weights.keys()];
    const like = all.filter((word) => likeness(typed, word) > 0);
    if (like.length > 0) return new Map(like.map((word) => [word, likeness(typed, word)]));
    return new Map(all.filter((word) => isSlipFor(typed, word)).map((word) => [word, 1]));
  }

  /** @param {Map<string, number>} like */
  #scores(like) {
    /** @type {Map<Place, number>} */
    const scores = new Map();
    for (const [word, share] of like) {
      for (const [place, weight] of this.#weights.get(word) ?? []) {
        // Saying a word ten times does not make a passage ten times as good.
        scores.set(place, Math.max(scores.get(place) ?? 0, (share * weight) / (weight + 2)));
      }
    }
    return scores;
  }
}

/**
 * Favours the very name that was typed, then a heading or a definition of it, and then words that stand together as they were typed.
 * @param {Place} place
 * @param {string} phrase The typed words, folded, each between spaces.
 * @param {string} query
 */
function bonus(place, phrase, query) {
  const heading = place.opens ? ` ${wordsOf(place.heading).join(" ")} ` : "";
  if (place.kind === "reference" && place.heading.split(/[. ]/).at(-1) === query) return 3;
  const defined = /^[^:]{1,30}(?=:)/.exec(place.text)?.[0] ?? "";
  if (heading === phrase || ` ${wordsOf(defined).join(" ")} ` === phrase) return 2.8;
  if (heading.includes(phrase)) return 1.6;
  if (place.kind === "code") return place.text.includes(query) ? 1.4 : 1;
  const isSeveral = phrase.trim().includes(" ");
  return isSeveral && place.text.toLowerCase().includes(query.toLowerCase()) ? 1.4 : 1;
}
