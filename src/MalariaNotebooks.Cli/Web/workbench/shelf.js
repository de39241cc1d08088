// What the browser keeps for a reader of a published book: their version of each notebook, and the data files they added.
import { BOOK } from "./dom.js";

/**
 * @typedef {object} Version A reader's notebook.
 * @property {string} stamp Changes with every save.
 * @property {string | null} basis The published notebook that it was made from.
 * @property {string | null} text Null for the original.
 * @property {boolean} isForeign It was opened from a file.
 * @property {string | null} replaced What Open or Restore last put aside.
 * @property {string} [name] Of a notebook that is the reader's own, and not a version of one of the book's.
 * @property {string | null} [home] The book's notebook whose page, with its scripts, such a one needs; null for any.
 *
 * @typedef {{ name: string, stamp: string, content: Blob }} DataFile
 */

/** @type {Version} */
export const UNTOUCHED = { stamp: "", basis: null, text: null, isForeign: false, replaced: null };

/** Begins the key of a reader's own notebook. The others are kept under their paths. */
export const OWN_KEY = "own:";

export const newStamp = () => `${Date.now()}-${crypto.getRandomValues(new Uint32Array(1))}`;

export class Shelf {
  /** False once the browser has refused to store something. From then on everything is kept in memory alone. */
  isLasting = true;
  /** @type {Promise<IDBDatabase> | undefined} */
  #database;
  #version = UNTOUCHED;
  /** @type {DataFile[]} */
  #files = [];

  /**
   * @param {string} path The notebook's key.
   * @param {() => void} refused
   */
  constructor(path, refused) {
    this.path = path;
    this.refused = refused;
  }

  async read() {
    await this.#transact("readonly", (notebooks, files) => {
      const version = notebooks.get(this.path);
      const all = files.getAll();
      all.onsuccess = () => {
        this.#version = version.result ?? UNTOUCHED;
        this.#files = all.result;
      };
    });
    return { version: this.#version, files: this.#files };
  }

  /**
   * Saves a version, unless another tab has saved one since this tab read `before`.
   * @param {Version} before
   * @param {Version} after
   */
  async replace(before, after) {
    let isCurrent = true;
    await this.#transact("readwrite", (notebooks) => {
      const stored = notebooks.get(this.path);
      stored.onsuccess = () => {
        isCurrent = (stored.result ?? UNTOUCHED).stamp === before.stamp;
        if (isCurrent) notebooks.put(after, this.path);
      };
    });
    if (isCurrent) this.#version = after;
    return isCurrent;
  }

  /**
   * @param {string} name
   * @param {Blob | null} content Null removes the file.
   */
  async setFile(name, content) {
    const file = content && { name, stamp: newStamp(), content };
    this.#files = [...this.#files.filter((other) => other.name !== name), ...(file ? [file] : [])];
    await this.#transact("readwrite", (_, files) => (file ? files.put(file, name) : files.delete(name)));
  }

  /** @returns {Promise<[string, Version][]>} The reader's own notebooks, by their keys. */
  async own() {
    /** @type {[string, Version][]} */
    const found = [];
    await this.#transact("readonly", (notebooks) => {
      const request = notebooks.openCursor(IDBKeyRange.bound(OWN_KEY, `${OWN_KEY}\uffff`));
      request.onsuccess = () => {
        if (request.result) found.push([String(request.result.key), request.result.value]);
        request.result?.continue();
      };
    });
    return found;
  }

  /**
   * Stores another notebook than this page's.
   * @param {string} key
   * @param {Version} version
   */
  add(key, version) {
    return this.#transact("readwrite", (notebooks) => notebooks.add(version, key));
  }

  remove() {
    return this.#transact("readwrite", (notebooks) => notebooks.delete(this.path));
  }

  /**
   * @param {IDBTransactionMode} mode
   * @param {(notebooks: IDBObjectStore, files: IDBObjectStore) => unknown} act
   */
  async #transact(mode, act) {
    if (!this.isLasting) return;
    try {
      const transaction = (await (this.#database ??= openDatabase())).transaction(["notebooks", "files"], mode);
      act(transaction.objectStore("notebooks"), transaction.objectStore("files"));
      await new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
    } catch {
      this.isLasting = false;
      this.refused();
    }
  }
}

/**
 * Named after the book's address, which a rebuilt book keeps and no other book has.
 * @returns {Promise<IDBDatabase>}
 */
function openDatabase() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(`malaria ${BOOK}`, 1);
    request.onupgradeneeded = () => ["notebooks", "files"].forEach((name) => request.result.createObjectStore(name));
    request.onsuccess = () => resolve(request.result);
    request.onerror = reject;
  });
}
