// One cell's text on its way to the file. Nothing typed here, and nothing changed elsewhere, is dropped without a choice.
import { ask, notebookHost } from "./api.js";
import { Conflict } from "./conflict.js";

export class Draft {
  /** The version of the notebook that holds our last save. Older news is ignored. */
  #savedIn = 0;
  #saving = Promise.resolve();
  /** The last save failed for a reason that may pass, such as a held file or a stopped server. */
  isDelayed = false;

  /**
   * @param {{ id: string, isCode: boolean, source: string }} cell
   * @param {(current: string | null) => void} conflicted
   */
  constructor({ id, isCode, source }, conflicted) {
    this.id = id;
    this.isCode = isCode;
    this.text = source;
    /** The text in the file, as far as this page knows. */
    this.basis = source;
    this.conflicted = conflicted;
  }

  get isUnsaved() {
    return this.text !== this.basis;
  }

  /**
   * Takes the file's text, unless there is typing here that it would replace. True if the text changed.
   * @param {string} text
   * @param {number} version
   */
  follow(text, version) {
    if (this.isUnsaved || version < this.#savedIn || text === this.text) return false;
    this.text = this.basis = text;
    return true;
  }

  /**
   * @param {string} text
   * @param {string} [basis]
   */
  set(text, basis = this.basis) {
    this.text = text;
    this.basis = basis;
    notebookHost.typing?.keep({ cell: this.id, isCode: this.isCode, basis, text });
  }

  /** Saves are made one after another, each from the text that the last one left. */
  save() {
    const saved = this.#saving.then(() => this.#send());
    this.#saving = saved.catch(() => {});
    return saved;
  }

  async #send() {
    this.isDelayed = false;
    if (!this.isUnsaved) return;
    const text = this.text;
    try {
      /** @type {{ version: number }} */
      const { version } = await ask("edit", { cell: this.id, basis: this.basis, text });
      this.set(this.text, text);
      this.#savedIn = version;
    } catch (error) {
      if (error instanceof Conflict) this.conflicted(error.current);
      else this.isDelayed = true;
      throw error;
    }
  }
}
