// Keeps the page's cells in step with its host's.
import { ask, notebookHost, standalone } from "./api.js";
import { Cell } from "./cell.js";
import { Deletions } from "./deletions.js";
import { Toolbar } from "./toolbar.js";

/** @typedef {import("./api.js").NotebookView} NotebookView */

const RETRY_SAVE_MS = 3000;

export class Notebook {
  /** @type {Map<string, Cell>} */
  #cells = new Map();
  /** @type {NotebookView | undefined} */
  #view;
  /** A cell just asked for, and what to do as soon as it arrives. @type {{ id: string, arrived: (cell: Cell) => unknown } | undefined} */
  #awaited;
  /** @type {Deletions | undefined} */
  #deletions;

  /** @param {HTMLElement} article */
  constructor(article) {
    this.article = article;
    this.toolbar = new Toolbar(this);
    notebookHost.watch(Number(article.dataset.version), {
      changed: (view) => this.#update(view),
      opened: () => {
        for (const typing of notebookHost.typing?.all() ?? []) void this.attempt(() => this.#resume(typing));
      },
      warn: (message) => this.toolbar.warn(message),
      loading: (share) => this.toolbar.showLoading(share),
    });
    if (!standalone) setInterval(() => this.#retrySaves(), RETRY_SAVE_MS);
    addEventListener("beforeunload", (event) => {
      if (!this.#isUnsaved && !standalone?.isAtRisk) return;
      void this.attempt(() => this.save());
      event.preventDefault();
    });
  }

  get cells() {
    return [...this.#cells.values()];
  }

  get #isUnsaved() {
    return this.cells.some((cell) => cell.draft.isUnsaved);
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
      this.toolbar.fail(error);
    }
    this.showStatus();
  }

  save() {
    return Promise.all(this.cells.map((cell) => cell.draft.save()));
  }

  /**
   * @param {Cell} above
   * @param {"code" | "markdown"} type
   */
  add(above, type) {
    return this.attempt(async () => {
      /** @type {{ id: string }} */
      const { id } = await ask("add", { cell: above.id, type });
      this.#await(id, (cell) => cell.edit());
    });
  }

  /**
   * @param {Cell} cell
   * @param {"up" | "down"} direction
   */
  move(cell, direction) {
    return this.attempt(async () => {
      await ask(`move-${direction}`, { cell: cell.id });
      this.toolbar.announce(`Cell moved ${direction}.`);
    });
  }

  /** @param {Cell} cell */
  delete(cell) {
    return this.attempt(async () => {
      const beside = cell.section.nextElementSibling ?? cell.section.previousElementSibling;
      await cell.draft.save();
      /** @type {{ deleted: import("./deletions.js").DeletedCell }} */
      const { deleted } = await ask("delete", { cell: cell.id, basis: cell.draft.basis });
      this.#deletions?.add(deleted);
      this.cells.find(({ section }) => section === beside)?.focus();
      this.toolbar.tell("The cell has been deleted. Undo delete puts it back.");
    });
  }

  /** Puts back the cell that was deleted last. */
  async undelete() {
    const deleted = this.#deletions?.last;
    if (!deleted) return;
    // Taken first, so that a double click does not put it back twice.
    this.#deletions?.remove(deleted);
    /** @type {{ id: string }} */
    const { id } = await ask("undelete", { cell: deleted.above, text: deleted.json }).catch((error) => {
      this.#deletions?.add(deleted);
      throw error;
    });
    this.toolbar.announce("The cell is back.");
    this.#await(id, (cell) => {
      cell.section.scrollIntoView({ block: "nearest" });
      cell.focus();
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
    if (this.#view) this.toolbar.show(this.#view, this.#isUnsaved, this.#deletions?.last !== undefined);
  }

  /** @param {NotebookView} view */
  #update(view) {
    this.#view = view;
    this.#deletions ??= new Deletions(view.home ?? "");
    const focused = document.activeElement;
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
    if (focused instanceof HTMLElement && focused !== document.activeElement && focused.isConnected) focused.focus();
    this.toolbar.warn(view.problem ?? "", view.remedies);
    document.dispatchEvent(new CustomEvent("notebookview", { detail: view }));
    this.showStatus();
    if (this.#awaited) this.#await(this.#awaited.id, this.#awaited.arrived);
  }

  async #retrySaves() {
    const delayed = this.cells.filter((cell) => cell.draft.isDelayed);
    if (delayed.length === 0) return;
    const saves = await Promise.allSettled(delayed.map((cell) => cell.draft.save()));
    if (saves.every((save) => save.status === "fulfilled")) this.toolbar.tell("");
    this.showStatus();
  }

  /** @param {import("./typing.js").Typing} typing */
  async #resume(typing) {
    // A cell that the reader added is on the page only once the runtime has their version.
    if (!this.#cells.has(typing.cell) || standalone?.isOwn) await standalone?.catchUp();
    const cell = this.#cells.get(typing.cell);
    if (cell) return cell.resume(typing);
    await ask("add", { type: typing.isCode ? "code" : "markdown", text: typing.text });
    notebookHost.typing?.keep({ ...typing, text: typing.basis });
  }

  /**
   * @param {string} id
   * @param {(cell: Cell) => unknown} arrived
   */
  #await(id, arrived) {
    const cell = this.#cells.get(id);
    this.#awaited = cell ? undefined : { id, arrived };
    if (cell) void this.attempt(() => arrived(cell));
  }
}
