// The notebook's host in a published book. It loads the runtime when first needed, and keeps the notebook in the worker
// in step with the one on the shelf, which other tabs share.
import { Conflict } from "./conflict.js";
import { BOOK, pageAddress } from "./dom.js";
import { loadFiles } from "./packs.js";
import { newStamp, OWN_KEY, Shelf, UNTOUCHED } from "./shelf.js";
import { StoredTyping } from "./typing.js";
import { Workers } from "./workers.js";

/** @typedef {import("./shelf.js").Version} Version */

const NOT_STORED = "This browser will not store your edits or files, so they will be lost when you leave the page. "
  + "Press Download to keep the notebook.";

const EDITS = ["edit", "add", "delete", "undelete", "move-up", "move-down"];

/** @type {(files: import("./shelf.js").DataFile[]) => [string, string][]} */
const stampsOf = (files) => files.map((file) => [file.name, file.stamp]);

export class Standalone {
  /** @type {import("./api.js").Watcher | undefined} */
  #watcher;
  /** @type {Promise<Workers> | undefined} */
  #starting;
  /** The stamp of the version in the worker. @type {string | undefined} */
  #loaded;
  /** @type {import("./shelf.js").DataFile[]} */
  #files = [];
  /** @type {Promise<unknown>} */
  #turn = Promise.resolve();
  #problem = "";
  /** There are edits that only this page holds. */
  isAtRisk = false;
  /** Known once the page has opened one of the reader's own notebooks. @type {string | undefined} */
  ownName;

  /**
   * @param {string} path
   * @param {{ key: string, build: string, forInstructor: boolean, view: import("./api.js").NotebookView }} opening
   */
  constructor(path, opening) {
    this.path = path;
    this.opening = opening;
    // A static host has no page for a notebook that the reader has made, so that one borrows a page of the book.
    const own = new URLSearchParams(location.search).get("own");
    this.isOwn = own !== null;
    const key = own === null ? path : OWN_KEY + own;
    this.shelf = new Shelf(key, () => this.#warn(NOT_STORED));
    this.typing = new StoredTyping(`malaria ${BOOK} ${key} `);
  }

  get isStarted() {
    return this.#starting !== undefined;
  }

  /**
   * @param {number} _since
   * @param {import("./api.js").Watcher} watcher
   */
  watch(_since, watcher) {
    this.#watcher = watcher;
    watcher.changed(this.opening.view);
    watcher.opened();
    // A page that the reader has changed needs the runtime to show their version. Coming back to it, they may have
    // changed it in another tab.
    const follow = async () => {
      if (this.isStarted || this.isOwn || (await this.shelf.read()).version.text !== null) await this.catchUp();
    };
    const look = () => void follow().catch((error) => watcher.warn(error.message));
    addEventListener("focus", look);
    look();
  }

  /**
   * @param {string} action
   * @param {object} request
   * @returns {Promise<any>}
   */
  async ask(action, request) {
    // Sliders have their stored frames, so moving one is still only reading.
    if (!this.isStarted && (action === "slide" || action === "interrupt")) return null;
    if (action === "restore") return this.#restore();
    if (EDITS.includes(action)) return this.#edit(action, request);
    const workers = await (action.startsWith("run") ? this.#inTurn((current) => current) : this.#turn.then(() => this.#start()));
    return answer(workers, action, request);
  }

  /** Starts the runtime if need be, and shows what is on the shelf. */
  async catchUp() {
    await this.#inTurn(() => {});
  }

  /**
   * Shows a notebook from the reader's machine in place of this page's.
   * @param {string} name
   * @param {string} source
   */
  async open(name, source) {
    const text = await this.ask("read", { cell: name, text: source });
    await this.#putAside({ text, isForeign: true });
  }

  /** @returns {Promise<string>} The notebook with its results. */
  async text() {
    await this.catchUp();
    return this.ask("download", {});
  }

  /**
   * Stores a notebook of the reader's own, and gives the address of its page.
   * @param {string} name
   * @param {string} source
   * @param {boolean} isCopy It needs the scripts that this page has.
   */
  async create(name, source, isCopy) {
    await this.#refuseIfTaken(name, () => true);
    const text = isCopy ? await this.ask("read", { cell: "copy.ipynb", text: source }) : source;
    const isForeign = isCopy && (await this.shelf.read()).version.isForeign;
    const stamp = newStamp();
    await this.shelf.add(OWN_KEY + stamp, { ...UNTOUCHED, stamp, text, isForeign, name, home: isCopy ? this.path : null });
    if (!this.shelf.isLasting) throw new Error("This browser will not store another notebook. Work in this one, and press Download to keep it.");
    return `${pageAddress(this.path)}?own=${stamp}`;
  }

  /** @param {string} name For the reader's own notebook that is open. */
  async rename(name) {
    await this.#refuseIfTaken(name, (other) => !other.isOpen);
    await this.#save(async (_, version) => ({ ...version, name }));
    return location.pathname + location.search;
  }

  async ownNotebooks() {
    const notebooks = (await this.shelf.own()).map(([key, { name = "", home }]) =>
      ({ name, address: `${pageAddress(home ?? this.path)}?own=${key.slice(OWN_KEY.length)}`, isOpen: key === this.shelf.path }));
    return notebooks.sort((first, second) => first.name.localeCompare(second.name));
  }

  async dataFiles() {
    return (await this.shelf.read()).files.map((file) => file.name);
  }

  /**
   * @param {string} name
   * @param {Blob | null} content Null removes the file.
   */
  async setFile(name, content) {
    await this.shelf.setFile(name, content);
    if (this.isStarted) await this.catchUp();
    return null;
  }

  /**
   * @param {string} name
   * @param {(other: { isOpen: boolean }) => boolean} counts
   */
  async #refuseIfTaken(name, counts) {
    const taken = (await this.ownNotebooks()).filter(counts).some((other) => other.name.toLowerCase() === name.toLowerCase());
    if (taken) throw new Error(`You already have a notebook '${name}'. Choose another name.`);
  }

  async #restore() {
    if ((await this.shelf.read()).version.text === null) return "This notebook is already the original.";
    await this.#putAside({ text: null, isForeign: false });
    return "The original is back. Your version is kept under Files, until you next restore or open a notebook here.";
  }

  /** @param {{ text: string | null, isForeign: boolean }} next */
  async #putAside(next) {
    await this.#save(async (_, version) => ({ ...version, ...next, basis: null, replaced: version.text ?? version.replaced }));
    await this.#inTurn((workers) => answer(workers, "interrupt", {}));
  }

  /**
   * @param {string} action
   * @param {object} request
   */
  async #edit(action, request) {
    let outcome;
    await this.#save(async (workers, version) => {
      if (/<[a-z!/?]/i.test(JSON.stringify(request))) await workers.addExtras();
      outcome = await answer(workers, action, request);
      this.#loaded = newStamp();
      /** @type {[string, string]} */
      const [basis, text] = await Promise.all([workers.call("Text", true), workers.call("Text", false)]);
      if (this.isOwn) return { ...version, text, stamp: this.#loaded };
      const changed = text === basis ? { text: null, isForeign: false } : { text };
      return { ...version, ...changed, basis, stamp: this.#loaded };
    });
    return outcome;
  }

  /**
   * Makes a change to the stored version. If another tab gets in first, it is made again to that tab's version.
   * @param {(workers: Workers, version: Version) => Promise<Version>} change
   */
  async #save(change) {
    const attempt = () => this.#inTurn(async (workers, version) => {
      const after = await change(workers, { ...version, stamp: newStamp() });
      return this.shelf.replace(version, after);
    });
    while (!await attempt());
    this.isAtRisk = !this.shelf.isLasting;
  }

  /**
   * Acts once earlier changes are done and the worker has what is on the shelf.
   * @template T
   * @param {(workers: Workers, version: Version) => T | Promise<T>} act
   */
  #inTurn(act) {
    const done = this.#turn.then(async () => {
      const workers = await this.#start();
      return act(workers, await this.#catchUp(workers));
    });
    this.#turn = done.catch(() => {});
    return done;
  }

  /** @param {Workers} workers */
  async #catchUp(workers) {
    const { version, files } = await this.shelf.read();
    if (this.isOwn && version.text === null) throw new Error("This browser has no such notebook. Yours are listed at the end of the contents.");
    this.ownName = version.name;
    const stamp = files.map((file) => file.stamp).join();
    const hasNewData = stamp !== this.#files.map((file) => file.stamp).join();
    this.#files = files;
    if (hasNewData) await workers.call("ChangeData", stampsOf(files));
    if (hasNewData || version.stamp !== this.#loaded) {
      if (version.stamp !== "") await workers.addExtras();
      /** @type {string | null} */
      const problem = await workers.call("Load", version.basis, version.text, version.isForeign);
      if (problem) throw new Error(problem);
      this.#loaded = version.stamp;
    }
    return version;
  }

  #start() {
    return this.#starting ??= this.#load().catch((error) => {
      // The network may be back by the next try.
      this.#starting = undefined;
      throw error;
    }).finally(() => this.#watcher?.loading(null));
  }

  async #load() {
    this.#watcher?.loading(0);
    const files = await loadFiles(this.path, this.opening, (share) => this.#watcher?.loading(share));
    this.#files = (await this.shelf.read()).files;
    const stamps = stampsOf(this.#files);
    const workers = new Workers(files, { path: this.path, forInstructor: this.opening.forInstructor, stamps }, {
      added: () => this.#files.map((file) => [`data/${file.name}`, file.content]),
      changed: (view) => this.#watcher?.changed({ ...view, problem: view.problem ?? this.#problem }),
    });
    await workers.ready;
    await this.#catchUp(workers);
    // Browsers allow this only over https or from this machine. Elsewhere the book still works, while it can be reached.
    if (location.protocol !== "file:") navigator.serviceWorker?.register(new URL("offline.js", BOOK)).catch(() => {});
    return workers;
  }

  /** @param {string} problem */
  #warn(problem) {
    this.#problem = problem;
    this.#watcher?.warn(problem);
  }
}

/**
 * @param {Workers} workers
 * @param {string} action
 * @param {object} request
 */
async function answer(workers, action, request) {
  const { value, error, isConflict } = JSON.parse(await workers.call("Answer", action, JSON.stringify(request)));
  if (isConflict) throw new Conflict(value);
  if (error) throw new Error(error);
  return value;
}
