// The notebook's host in a published book. It loads the runtime when first needed, and keeps the notebook in the worker
// in step with the one on the shelf, which other tabs share.
import { Conflict } from "./conflict.js";
import { BOOK } from "./dom.js";
import { loadFiles } from "./packs.js";
import { newStamp, Shelf } from "./shelf.js";
import { Workers } from "./workers.js";

/** @typedef {import("./shelf.js").Version} Version */

const NOT_STORED = "This browser will not store your edits or files, so they will be lost when you leave the page. "
  + "Press Download to keep the notebook.";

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

  /**
   * @param {string} path
   * @param {{ key: string, build: string, forInstructor: boolean, view: import("./api.js").NotebookView }} opening
   */
  constructor(path, opening) {
    this.path = path;
    this.opening = opening;
    this.shelf = new Shelf(path, () => this.#warn(NOT_STORED));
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
    // A page that the reader has changed needs the runtime to show their version. Coming back to it, they may have
    // changed it in another tab.
    const follow = async () => {
      if (this.isStarted || (await this.shelf.read()).version.text !== null) await this.catchUp();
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
    if (["edit", "add", "delete"].includes(action)) return this.#edit(action, request);
    const workers = await (action.startsWith("run") ? this.#inTurn((current) => current) : this.#turn.then(() => this.#start()));
    return answer(workers, action, request);
  }

  /** Starts the runtime if need be, and shows what is on the shelf. */
  async catchUp() {
    await this.#inTurn(() => {});
  }

  /**
   * Shows a notebook from the reader's machine in place of this page's.
   * @param {File} file
   */
  async open(file) {
    if (file.size > 100e6) throw new Error(`'${file.name}' is over 100 MB. Clear its outputs in Jupyter first.`);
    const source = await file.arrayBuffer().then((bytes) => new TextDecoder("utf-8", { fatal: true }).decode(bytes))
      .catch(() => Promise.reject(new Error(`'${file.name}' is not UTF-8 text. Save it again with that encoding.`)));
    const text = await this.ask("read", { cell: file.name, text: source });
    await this.#putAside({ text, isForeign: true });
  }

  /**
   * @param {string} name
   * @param {Blob | null} content Null removes the file.
   */
  async setFile(name, content) {
    await this.shelf.setFile(name, content);
    if (this.isStarted) await this.catchUp();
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
