// The search dialog. What a reader types, and what the book holds, only ever enter the page as text.
import { Ranking } from "./ranking.js";
import { WORD, formsOf } from "./words.js";

const ASSETS = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);
const PAGE_OF_RESULTS = 30;
const EXCERPT = { before: 50, length: 190 };
const KINDS = { "": "Everything", lesson: "Lessons", claim: "Claims", code: "Code", reference: "API reference", manual: "Manual" };
/** @type {Record<string, string>} */
const TAGS = { claim: "Claim", code: "Code" };

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/** @returns {Promise<Ranking>} */
function loadIndex() {
  return new Promise((resolve, reject) => {
    const script = make("script", { src: new URL("search-index.js", ASSETS).href });
    script.onload = () => resolve(Reflect.get(script, "value"));
    script.onerror = reject;
    document.head.append(script);
    script.remove();
  }).then((pages) => new Ranking(pages));
}

/**
 * Text with the matching words marked.
 * @param {string} text
 * @param {Set<string>} words
 */
function marked(text, words) {
  const pieces = [];
  let done = 0;
  for (const match of matchesIn(text, words)) {
    pieces.push(text.slice(done, match.index), make("mark", {}, match[0]));
    done = match.index + match[0].length;
  }
  return [...pieces, text.slice(done)];
}

/**
 * @param {string} text
 * @param {Set<string>} words
 */
function matchesIn(text, words) {
  return [...text.matchAll(WORD)].filter((match) => formsOf(match[0]).some((form) => words.has(form)));
}

/**
 * The stretch of a passage that holds the most different matches.
 * @param {string} text
 * @param {Set<string>} words
 */
function excerpt(text, words) {
  const matches = matchesIn(text, words).slice(0, 50);
  const reach = EXCERPT.length - EXCERPT.before;
  const variety = matches.map(({ index }) =>
    new Set(matches.filter((other) => other.index >= index && other.index < index + reach).map((other) => other[0])).size);
  const best = matches[variety.indexOf(Math.max(...variety))]?.index ?? 0;
  const start = best <= EXCERPT.before ? 0 : Math.min(best, text.indexOf(" ", best - EXCERPT.before) + 1 || best);
  const end = start + EXCERPT.length;
  return (start > 0 ? "… " : "") + (end < text.length ? `${text.slice(start, end).replace(/ \S*$/, "")} …` : text.slice(start));
}

/**
 * @param {import("./ranking.js").Place} place
 * @param {Set<string>} words
 */
function result({ page, kind, anchor, heading, text }, words) {
  const link = new URL(`../${page.path.split("/").map(encodeURIComponent).join("/")}`, ASSETS);
  link.hash = encodeURIComponent(anchor);
  const where = [TAGS[kind], page.part, heading && heading !== page.title && page.title].filter(Boolean).join(" · ");
  return make("li", { className: `found-${kind}` }, make("a", { href: link.href },
    make("strong", {}, ...marked(heading || page.title, words)), " ",
    make("small", {}, where), " ",
    make("span", {}, ...marked(excerpt(text, words), words))));
}

class SearchDialog {
  #query = make("input", { type: "search", ariaLabel: "Search for", placeholder: "R0, bed nets, Simulate…", maxLength: 200, spellcheck: false });
  #kind = make("select", { ariaLabel: "Search in" }, ...Object.entries(KINDS).map(([value, name]) => new Option(name, value)));
  #close = make("button", { type: "button" }, "Close");
  #status = make("p", { role: "status" });
  #list = make("ol", {});
  #more = make("button", { type: "button", hidden: true }, "Show more");
  #dialog = make("dialog", { className: "search-dialog", ariaLabel: "Search the book" },
    make("div", { className: "search-bar", role: "search" }, this.#query, this.#kind, this.#close),
    this.#status,
    make("div", { className: "search-results" }, this.#list, this.#more));
  /** @type {Promise<Ranking> | null} */
  #index = null;

  constructor() {
    document.body.append(this.#dialog);
    this.#query.addEventListener("input", () => this.#show());
    this.#kind.addEventListener("change", () => this.#show());
    this.#close.addEventListener("click", () => this.#dialog.close());
    this.#more.addEventListener("click", async () => {
      const shown = this.#list.children.length;
      await this.#show(shown + PAGE_OF_RESULTS);
      this.#links()[shown]?.focus();
    });
    this.#dialog.addEventListener("keydown", (event) => this.#press(event));
    this.#dialog.addEventListener("click", ({ target }) => {
      // A click on the dialog itself is one on its backdrop.
      if (target === this.#dialog || (target instanceof Element && target.closest("a"))) this.#dialog.close();
    });
  }

  /** @param {string} [name] A name whose uses in the book's cells are wanted. */
  open(name) {
    if (name !== undefined) this.#query.value = name;
    if (name !== undefined || !this.#dialog.open) this.#kind.value = name === undefined ? "" : "code";
    // Under `serve` the notebooks may have been edited since the last search.
    if ("live" in document.body.dataset) this.#index = null;
    if (!this.#dialog.open) this.#dialog.showModal();
    this.#query.focus();
    this.#query.select();
    void this.#show();
  }

  #links() {
    return [...this.#list.querySelectorAll("a")];
  }

  async #show(most = PAGE_OF_RESULTS) {
    if (!this.#index) this.#status.textContent = "Loading the index…";
    const ranking = await (this.#index ??= loadIndex()).catch(() => null);
    if (!ranking) {
      this.#index = null;
      this.#status.textContent = "The index could not be loaded. Check the connection, or that the workbench is still running, and type again.";
      return;
    }
    const query = this.#query.value.trim();
    const { places, words } = ranking.find(query, this.#kind.value);
    this.#list.replaceChildren(...places.slice(0, most).map((place) => result(place, words)));
    if (most === PAGE_OF_RESULTS) this.#list.parentElement?.scrollTo(0, 0);
    this.#more.hidden = places.length <= most;
    const remedy = this.#kind.value === "" ? "Try fewer or other words." : "Try searching in Everything.";
    if (query === "") this.#status.textContent = "Type a word, a symbol or a name from a cell. ↑ and ↓ choose, Enter opens and Esc closes.";
    else if (places.length === 0) this.#status.textContent = `Nothing was found for “${query}”. ${remedy}`;
    else this.#status.textContent = `${places.length} ${places.length === 1 ? "result" : "results"}`;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    // The workbench's keys must not act on the page behind.
    event.stopPropagation();
    const stops = [this.#query, ...this.#links()];
    const at = stops.findIndex((stop) => stop === event.target);
    if (event.isComposing) return;
    if (event.key === "Escape") this.#dialog.close();
    else if (event.key === "Enter" && at === 0) void this.#show().then(() => this.#links()[0]?.click());
    else if (event.key === "ArrowDown" && at >= 0) stops[at + 1]?.focus();
    else if (event.key === "ArrowUp" && at >= 0) stops[at - 1]?.focus();
    else {
      const isTyping = (/^\S$/.test(event.key) || event.key === "Backspace") && !event.ctrlKey && !event.metaKey;
      if (at > 0 && isTyping) this.#query.focus();
      return;
    }
    event.preventDefault();
  }
}

/** @type {SearchDialog | undefined} */
let searchDialog;

/** @param {string} [name] */
function openSearch(name) {
  (searchDialog ??= new SearchDialog()).open(name);
}

addEventListener("click", ({ target }) => {
  const button = target instanceof Element && target.closest("#search-open, button[data-examples]");
  if (button instanceof HTMLElement) openSearch(button.dataset.examples);
});

addEventListener("keydown", (event) => {
  const isEditing = event.target instanceof Element && event.target.closest("input, textarea, select, [contenteditable], .monaco-editor");
  const isCommand = event.ctrlKey || event.metaKey;
  if (isEditing || event.defaultPrevented || event.key !== (isCommand ? "k" : "/")) return;
  event.preventDefault();
  openSearch();
});
