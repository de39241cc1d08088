// Talks to whatever holds the notebook on this page: `malaria serve`, or the browser itself in a published book.
import { Server } from "./server.js";
import { Standalone } from "./standalone.js";

/**
 * @typedef {object} CellView
 * @property {string} id
 * @property {boolean} isCode
 * @property {string} source
 * @property {string} state
 * @property {boolean} canDelete
 * @property {string | null} badge
 * @property {string | null} html Null where the page has it already.
 * @property {string | null} outputs Null where the page has them already.
 *
 * @typedef {object} NotebookView See Pages/NotebookView.cs.
 * @property {number} version
 * @property {boolean} busy
 * @property {string | null} problem
 * @property {string[]} remedies
 * @property {string | null} home
 * @property {CellView[]} cells
 *
 * @typedef {object} Watcher
 * @property {(view: NotebookView) => void} changed
 * @property {() => void} opened Follows the first view.
 * @property {(message: string) => void} warn
 * @property {(share: number | null) => void} loading How much of the runtime has come; null when the wait is over.
 */

const { notebook: notebookPath = "", opening } = document.getElementById("notebook")?.dataset ?? {};

/** The host in a published book, which has more to offer than `ask`; null under `malaria serve`. */
export const standalone = opening ? new Standalone(notebookPath, JSON.parse(opening)) : null;
export const notebookHost = standalone ?? new Server(notebookPath);

/**
 * @template T
 * @param {string} action One of those in Workbench/PageRequest.cs.
 * @param {object} [request]
 * @returns {Promise<T>}
 */
export function ask(action, request = {}) {
  return notebookHost.ask(action, request);
}
