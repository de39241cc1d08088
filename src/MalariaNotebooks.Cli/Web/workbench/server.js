// The notebook's host under `malaria serve`.
import { Conflict } from "./conflict.js";
import { pageAddress } from "./dom.js";
import { PortableTyping } from "./typing.js";

const SERVER_GONE = "The workbench is not answering, so edits are not being saved. This browser keeps your typing. "
  + "Start 'malaria serve' again, open the address that it prints, and come back to this notebook.";

export class Server {
  /** There from the first view on. @type {PortableTyping | undefined} */
  typing;

  /** @param {string} path The notebook's path. */
  constructor(path) {
    this.path = path;
  }

  get #query() {
    return `notebook=${encodeURIComponent(this.path)}`;
  }

  /**
   * @param {string} action
   * @param {object} request
   */
  ask(action, request) {
    const body = JSON.stringify(request);
    // keepalive lets a last save outlive the page, and browsers allow it for small bodies only.
    return this.#post(action, "", { body, keepalive: action === "edit" && body.length < 15_000 });
  }

  /**
   * Reports every change after a version, and reconnects after a laptop's sleep.
   * @param {number} since
   * @param {import("./api.js").Watcher} watcher
   */
  watch(since, watcher) {
    const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/api/changes?${this.#query}&since=${since}`);
    /** @type {(view: import("./api.js").NotebookView) => void} */
    const changed = (view) => {
      since = view.version;
      const isFirst = !this.typing;
      this.typing ??= new PortableTyping(view.home ?? "");
      watcher.changed(view);
      if (isFirst) watcher.opened();
    };
    socket.addEventListener("message", (event) => changed(JSON.parse(event.data)));
    socket.addEventListener("close", () => {
      watcher.warn(SERVER_GONE);
      setTimeout(() => this.watch(since, watcher), 3000);
    });
  }

  /** @returns {Promise<string[]>} */
  dataFiles() {
    return this.#post("list-data", "", {});
  }

  /**
   * @param {string} name
   * @param {Blob | null} content Null removes the file.
   * @returns {Promise<string | null>} Where the file that had this name is now kept.
   */
  setFile(name, content) {
    return this.#post(content ? "add-data" : "remove-data", name, { body: content });
  }

  /** The notebook with its results. */
  async text() {
    const response = await fetch(pageAddress(this.path).replace(/html$/, "ipynb")).catch(() => Promise.reject(new Error(SERVER_GONE)));
    return response.ok ? response.text() : Promise.reject(new Error(await response.text()));
  }

  /**
   * Saves a new notebook, and gives the address of its page.
   * @param {string} name
   * @param {string} text
   * @param {boolean} isCopy It needs the files that this notebook has beside it.
   */
  async create(name, text, isCopy) {
    return pageAddress(await this.#post(isCopy ? "copy" : "create", name, { body: text }));
  }

  /** @param {string} name */
  async rename(name) {
    this.path = await this.#post("rename", name, {});
    return pageAddress(this.path);
  }

  /**
   * @param {string} action
   * @param {string} name Of the file that it is about, if any.
   * @param {RequestInit} content
   */
  async #post(action, name, content) {
    const response = await fetch(`/api/${action}?${this.#query}&name=${encodeURIComponent(name)}`, { method: "POST", ...content })
      .catch(() => Promise.reject(new Error(SERVER_GONE)));
    if (response.status === 409) throw new Conflict((await response.json()).current);
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }
}
