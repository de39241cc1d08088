// Small helpers for building the workbench's controls.

/** The address of the top of the book, wherever that has been put. */
export const BOOK = new URL("..", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} action
 * @param {string} label
 * @param {string} hint
 * @param {() => unknown} clicked
 */
export function button(action, label, hint, clicked) {
  const made = element("button", "", label);
  made.type = "button";
  if (hint) made.title = hint;
  made.dataset.action = action;
  made.addEventListener("click", clicked);
  return made;
}

/**
 * Where a click on highlighted code fell, in characters from its start.
 * @param {Element} code
 */
export function caretOffset(code) {
  const selection = getSelection();
  if (!selection?.anchorNode || !code.contains(selection.anchorNode)) return 0;
  const before = document.createRange();
  before.setStart(code, 0);
  before.setEnd(selection.anchorNode, selection.anchorOffset);
  return before.toString().length;
}

/**
 * @param {string} url
 * @returns {Promise<HTMLScriptElement>}
 */
export function loadScript(url) {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: url });
    script.addEventListener("load", () => resolve(script));
    script.addEventListener("error", () => reject(new Error(
      `${url.slice(BOOK.length).split("?")[0]} could not be loaded. Check the connection, or that the book's folder was copied whole, and try again.`)));
    document.head.append(script);
  });
}

/**
 * Downloads a notebook, or other text.
 * @param {string} path
 * @param {string} text
 */
export function saveAs(path, text, type = "application/x-ipynb+json") {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: path.split("/").at(-1) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * The address of a notebook's page.
 * @param {string} path
 */
export function pageAddress(path) {
  return BOOK + path.replace(/\.ipynb$/i, ".html").split("/").map(encodeURIComponent).join("/");
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
