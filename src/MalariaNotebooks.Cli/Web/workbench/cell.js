// A cell of the page, made editable.
import { ask, standalone } from "./api.js";
import { button, caretOffset, element } from "./dom.js";
import { Draft } from "./draft.js";
import { createEditor, loadMonaco } from "./editor.js";
import { markProblems } from "./language.js";
import { carrySliders, watchSliders } from "./live-sliders.js";

/** @typedef {import("./api.js").CellView} CellView */

const PAUSE_IN_TYPING_MS = 500;

export class Cell {
  /** @type {ReturnType<typeof createEditor> | undefined} */
  #open;
  #pause = 0;

  /**
   * @param {CellView} view
   * @param {import("./notebook.js").Notebook} notebook
   */
  constructor(view, notebook) {
    this.id = view.id;
    this.isCode = view.isCode;
    this.notebook = notebook;
    this.draft = new Draft(view, (current) => this.#offerChoice(current));
    this.section = notebook.article.querySelector(`:scope > section[id="cell-${view.id}"]`)
      ?? element("section", `cell ${view.isCode ? "code" : "prose"}`);
    this.section.id = `cell-${view.id}`;
    this.source = this.#part("cell-source");
    this.outputs = this.#part("cell-outputs");
    this.section.append(this.#tools(view));
    watchSliders(this.section);

    const edit = () => notebook.attempt(() => this.edit(view.isCode ? caretOffset(this.source) : 0));
    // A drag selects code for copying; only a plain click starts the editor.
    if (view.isCode) this.source.addEventListener("click", () => getSelection()?.isCollapsed !== false && edit());
    else this.source.addEventListener("dblclick", edit);
    this.source.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !view.isCode) return;
      event.preventDefault();
      void (event.shiftKey || event.ctrlKey || event.metaKey ? this.#run(event.shiftKey) : edit());
    });
    this.section.querySelector(":scope > .cell-fold")?.addEventListener("keydown", (event) => {
      if (!(event instanceof KeyboardEvent) || event.key !== "Enter" || !(event.shiftKey || event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      void this.#run(event.shiftKey);
    });
  }

  /**
   * @param {CellView} view
   * @param {number} version
   */
  update(view, version) {
    if (this.draft.follow(view.source, version)) this.#open?.model.setValue(view.source);
    if (view.html !== null) this.source.innerHTML = view.html;
    if (view.outputs !== null) this.#showOutputs(view.outputs);
    if (view.badge) this.section.setAttribute("data-badge", view.badge);
    this.section.setAttribute("data-state", view.state);
  }

  /** @param {number} offset Where to put the cursor. */
  async edit(offset = 0) {
    const editorLoaded = loadMonaco();
    // In a published book the runtime would compete with the editor for the line, and the reader is waiting to type.
    if (standalone) await editorLoaded;
    if (this.isCode) ask("prepare", { cell: this.id }).then(() => this.#check(), (error) => this.notebook.toolbar.fail(error));
    await editorLoaded;
    const { editor, model } = this.#open ??= this.#createEditor();
    editor.setPosition(model.getPositionAt(offset));
    editor.focus();
    this.#check();
  }

  /**
   * Takes up typing that an earlier visit left unsaved.
   * @param {import("./typing.js").Typing} typing
   */
  async resume({ text, basis }) {
    this.draft.set(text, basis);
    this.section.querySelector(":scope > .cell-fold")?.setAttribute("open", "");
    await this.edit();
    await this.draft.save();
  }

  focus() {
    const folded = this.section.querySelector(":scope > .cell-fold:not([open]) > summary");
    if (folded instanceof HTMLElement) folded.focus({ preventScroll: true });
    else if (this.#open) this.#open.editor.focus();
    else if (this.isCode) this.source.querySelector("pre")?.focus({ preventScroll: true });
    else this.section.querySelector(":scope > .cell-tools")?.querySelector("button")?.focus({ preventScroll: true });
  }

  remove() {
    this.#closeEditor();
    this.section.remove();
  }

  /** @param {string} name */
  #part(name) {
    const found = this.section.querySelector(`:scope > .${name}`);
    return found instanceof HTMLElement ? found : this.section.appendChild(element("div", name));
  }

  /** @param {CellView} view */
  #tools(view) {
    const { notebook } = this;
    /** @type {(direction: "up" | "down", arrow: string) => HTMLElement} */
    const mover = (direction, arrow) => Object.assign(
      button(`move-${direction}`, arrow, `Move this cell ${direction}`, () => notebook.move(this, direction)),
      { ariaLabel: `Move this cell ${direction}` });
    return element("div", "cell-tools",
      button("add-code", "+ Code", "Add a code cell below", () => notebook.add(this, "code")),
      button("add-text", "+ Text", "Add a text cell below", () => notebook.add(this, "markdown")),
      mover("up", "↑"),
      mover("down", "↓"),
      view.canDelete ? button("delete", "Delete", "Delete this cell", () => notebook.delete(this)) : "",
      view.isCode
        ? button("run", "▶ Run", "Run this cell (Shift+Enter)", () => this.#run(false))
        : button("edit", "Edit", "Edit this text, or finish editing (Shift+Enter)",
          () => this.#open ? this.#run(false) : notebook.attempt(() => this.edit())));
  }

  #createEditor() {
    const host = element("div", "cell-editor");
    this.source.after(host);
    const open = createEditor(host, { id: this.id, isCode: this.isCode, text: this.draft.text }, {
      run: (advance) => this.#run(advance),
      leave: () => this.notebook.attempt(() => this.#finishEditing()),
    });
    open.model.onDidChangeContent((change) => {
      if (change.isFlush) return;
      this.draft.set(open.model.getValue());
      this.notebook.showStatus();
      clearTimeout(this.#pause);
      const save = () => this.notebook.attempt(() => this.draft.save().then(() => this.#check()));
      this.#pause = window.setTimeout(save, PAUSE_IN_TYPING_MS);
    });
    return open;
  }

  async #finishEditing() {
    await this.draft.save();
    this.#closeEditor();
    this.focus();
  }

  #closeEditor() {
    clearTimeout(this.#pause);
    this.#open?.editor.dispose();
    this.#open = undefined;
    this.section.querySelector(":scope > .cell-editor")?.remove();
  }

  #check() {
    if (this.isCode && this.#open) void markProblems(this.#open.model);
  }

  /** @param {boolean} advance Move on to the next code cell. */
  #run(advance) {
    clearTimeout(this.#pause);
    return this.notebook.attempt(async () => {
      if (!this.isCode) return this.#finishEditing();
      await this.notebook.save();
      if (advance) this.notebook.focusAfter(this);
      await ask("run", { cell: this.id });
      this.#check();
    });
  }

  /** @param {string} html */
  #showOutputs(html) {
    // Holding the height until the charts are drawn keeps the page from jumping.
    this.outputs.style.minHeight = `${this.outputs.offsetHeight}px`;
    this.outputs.innerHTML = html;
    void window.malariaOutputs.draw(this.outputs).finally(() => {
      this.outputs.style.removeProperty("min-height");
      carrySliders(this.section);
    });
  }

  /** @param {string | null} current The cell's text in the file; null if it has been deleted there. */
  #offerChoice(current) {
    this.section.querySelector(":scope > .conflict")?.remove();
    const choose = (/** @type {boolean} */ mine) => this.notebook.attempt(async () => {
      if (current === null) {
        if (mine) await this.notebook.reinstate(this);
        this.draft.set(this.draft.basis);
        return this.notebook.forget(this);
      }
      choice.remove();
      this.draft.set(mine ? this.draft.text : current, current);
      if (!mine) this.#open?.model.setValue(current);
      await this.draft.save();
    });
    const choice = element("div", "conflict",
      `Not saved: another tab or program ${current === null ? "deleted this cell. " : "changed this cell to"}`,
      current === null ? "" : element("pre", "", current),
      button("keep-mine", "Keep mine", "Save the text in this editor", () => choose(true)),
      button("take-theirs", "Take theirs", "Discard the text in this editor", () => choose(false)));
    choice.role = "alert";
    this.outputs.before(choice);
  }
}
