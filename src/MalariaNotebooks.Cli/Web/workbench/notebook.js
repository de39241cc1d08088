// Keeps the page's cells in step with its host's.
import { ask, notebookHost, standalone } from "./api.js";
import { Cell } from "./cell.js";
import { Toolbar } from "./toolbar.js";

/** @typedef {import("./api.js").NotebookView} NotebookView */

export class Notebook {
  /** @type {Map<string, Cell>} */
  #cells = new Map();
  /** @type {NotebookView | undefined} */
  #view;
  /** A cell just added, to be edited as soon as it arrives. */
  #awaited = "";

  /** @param {HTMLElement} article */
  constructor(article) {
    this.article = article;
    this.toolbar = new Toolbar(this);
    notebookHost.watch(Number(article.dataset.version), {
      changed: (view) => this.#update(view),
      warn: (message) => this.toolbar.warn(message),
      loading: (share) => this.toolbar.showLoading(share),
    });
    for (const typing of standalone?.shelf.typing() ?? []) void this.attempt(() => this.#resume(typing));
    addEventListener("beforeunload", (event) => {
      if (!this.#isUnsaved && !standalone?.isAtRisk) return;
      void this.attempt(() => this.save());
      event.preventDefault();
    });
  }

  get #isUnsaved() {
    return [...this.#cells.values()].some((cell) => cell.draft.isUnsaved);
  }

  /**
   * Does something that the reader asked for, and says so if it fails.
   * @param {() => unknown} action
   */
  async attempt(action) {
    this.toolbar.tell("");
    try {
      await action();
    } catch (error) {
      this.toolbar.tell(error instanceof Error ? error.message : String(error));
    }
    this.showStatus();
  }

  save() {
    return Promise.all([...this.#cells.values()].map((cell) => cell.draft.save()));
  }

  /**
   * @param {Cell} above
   * @param {"code" | "markdown"} type
   */
  add(above, type) {
    return this.attempt(async () => {
      /** @type {{ id: string }} */
      const { id } = await ask("add", { cell: above.id, type });
      this.#awaited = id;
      this.#editAwaited();
    });
  }

  /**
   * Puts back a cell that was deleted elsewhere while it was being edited here.
   * @param {Cell} cell
   */
  reinstate(cell) {
    const above = cell.section.previousElementSibling?.id.replace(/^cell-/, "") ?? "";
    return ask("add", { cell: above, type: cell.isCode ? "code" : "markdown", text: cell.draft.text });
  }

  /** @param {Cell} cell */
  forget(cell) {
    cell.remove();
    this.#cells.delete(cell.id);
  }

  /** @param {Cell} cell */
  focusAfter(cell) {
    const code = this.#view?.cells.filter((view) => view.isCode) ?? [];
    this.#cells.get(code[code.findIndex((view) => view.id === cell.id) + 1]?.id ?? "")?.focus();
  }

  showStatus() {
    if (this.#view) this.toolbar.show(this.#view, this.#isUnsaved);
  }

  /** @param {NotebookView} view */
  #update(view) {
    this.#view = view;
    const wanted = new Map(view.cells.map((cell) => [cell.id, cell]));
    for (const cell of this.#cells.values()) {
      if (wanted.get(cell.id)?.isCode !== cell.isCode && !cell.draft.isUnsaved) this.forget(cell);
    }
    /** @type {Element | undefined} */
    let above;
    for (const cellView of view.cells) {
      const cell = this.#cells.get(cellView.id) ?? new Cell(cellView, this);
      this.#cells.set(cell.id, cell);
      // Moving an element takes the focus from it, so only those out of order are moved.
      const inOrder = cell.section.isConnected
        && (!above || above.compareDocumentPosition(cell.section) & Node.DOCUMENT_POSITION_FOLLOWING);
      if (!inOrder && above) above.after(cell.section);
      else if (!inOrder) this.article.prepend(cell.section);
      cell.update(cellView, view.version);
      above = cell.section;
    }
    this.toolbar.warn(view.problem ?? "");
    document.dispatchEvent(new CustomEvent("notebookview", { detail: view }));
    this.showStatus();
    this.#editAwaited();
  }

  /** @param {import("./shelf.js").Typing} typing */
  async #resume(typing) {
    // A cell that the reader added is on the page only once the runtime has their version.
    if (!this.#cells.has(typing.cell)) await standalone?.catchUp();
    const cell = this.#cells.get(typing.cell);
    if (cell) return cell.resume(typing);
    await ask("add", { type: typing.isCode ? "code" : "markdown", text: typing.text });
    standalone?.shelf.keepTyping({ ...typing, text: typing.basis });
  }

  #editAwaited() {
    const cell = this.#cells.get(this.#awaited);
    if (!cell) return;
    this.#awaited = "";
    void this.attempt(() => cell.edit());
  }
}
