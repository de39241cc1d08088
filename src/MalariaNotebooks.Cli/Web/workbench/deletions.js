// The cells that have been deleted in this tab, so that each can be put back, also after a reload.

/** @typedef {{ json: string, above: string }} DeletedCell */

export class Deletions {
  #key;
  /** @type {DeletedCell[]} */
  #cells = [];

  /** @param {string} home Tells this workspace from others at the same address. */
  constructor(home) {
    this.#key = `malaria deleted ${home} ${location.pathname}${location.search}`;
    try {
      this.#cells = JSON.parse(sessionStorage.getItem(this.#key) ?? "[]");
    } catch {
      // Then they last only as long as the page.
    }
  }

  get last() {
    return this.#cells.at(-1);
  }

  /** @param {DeletedCell} cell */
  add(cell) {
    this.#keep([...this.#cells, cell]);
  }

  /** @param {DeletedCell} cell */
  remove(cell) {
    this.#keep(this.#cells.filter((other) => other !== cell));
  }

  /** @param {DeletedCell[]} cells */
  #keep(cells) {
    this.#cells = cells;
    try {
      sessionStorage.setItem(this.#key, JSON.stringify(cells));
    } catch {
      // Likewise.
    }
  }
}
