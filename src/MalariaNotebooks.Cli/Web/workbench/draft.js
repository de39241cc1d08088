// One cell's text on its way to the file. Nothing typed here, and nothing changed elsewhere, is dropped without a choice.
import { ask, Conflict } from "./api.js";

export class Draft {
  /** The version of the notebook that holds our last save. Older news is ignored. */
  #savedIn = 0;
  #saving = Promise.resolve();

  /**
   * @param {string} id
   * @param {string} text
   * @param {(current: string | null) => void} conflicted
   */
  constructor(id, text, conflicted) {
    this.id = id;
    this.text = text;
    /** The text in the file, as far as this page knows. */
    this.basis = text;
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

  /** Saves are made one after another, each from the text that the last one left. */
  save() {
    const saved = this.#saving.then(() => this.#send());
    this.#saving = saved.catch(() => {});
    return saved;
  }

  async #send() {
    if (!this.isUnsaved) return;
    const text = this.text;
    try {
      /** @type {{ version: number }} */
      const { version } = await ask("edit", { cell: this.id, basis: this.basis, text });
      this.basis = text;
      this.#savedIn = version;
    } catch (error) {
      if (error instanceof Conflict) this.conflicted(error.current);
      throw error;
    }
  }
}
