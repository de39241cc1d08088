// What the workbench adds to the book's contents: the notebooks that a reader keeps in the browser, and a way to make one.
import { standalone } from "./api.js";
import { button, element } from "./dom.js";
import { newNotebook } from "./naming.js";

export async function extendContents() {
  const own = await standalone?.ownNotebooks() ?? [];
  const items = own.map(({ name, address, isOpen }) =>
    element("li", "", Object.assign(element("a", "", name), { href: address, ariaCurrent: isOpen ? "page" : null })));
  const chapter = element("details", "", element("summary", "", "My notebooks"), element("ol", "", ...items));
  chapter.open = standalone?.isOwn ?? false;
  const contents = document.getElementById("contents");
  if (standalone?.isOwn) contents?.querySelector("[aria-current]")?.removeAttribute("aria-current");
  contents?.append(own.length > 0 ? chapter : "", button("new-notebook", "+ New notebook", "", newNotebook));
}

/**
 * A reader's own notebook borrows a page of the book, whose place in the book is not its own.
 * @param {string} name
 */
export function dressAsOwn(name) {
  document.title = `${name} · ${document.querySelector(".book-title")?.textContent}`;
  document.querySelector(".chapter-name")?.replaceChildren("My notebooks");
  document.querySelector(".pager")?.remove();
}
