// Talks to `malaria serve` about the notebook on this page.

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
 * @typedef {{ version: number, busy: boolean, problem: string | null, cells: CellView[] }} NotebookView
 */

const SERVER_GONE = "The workbench is not answering, so edits are not being saved. Copy any new text, "
  + "start 'malaria serve' again and open the address that it prints.";

const notebook = encodeURIComponent(document.getElementById("notebook")?.dataset.notebook ?? "");

/** The cell was changed elsewhere; `current` is its text there, or null if it was deleted. */
export class Conflict extends Error {
  /** @param {string | null} current */
  constructor(current) {
    super("A cell was changed in another tab or program. Choose which version of it to keep.");
    this.current = current;
  }
}

/**
 * @template T
 * @param {string} action
 * @param {object} [request]
 * @returns {Promise<T>}
 */
export async function ask(action, request = {}) {
  const body = JSON.stringify(request);
  // keepalive lets a last save outlive the page, and browsers allow it for small bodies only.
  const keepalive = action === "edit" && body.length < 15_000;
  const response = await fetch(`/api/${action}?notebook=${notebook}`, { method: "POST", body, keepalive })
    .catch(() => Promise.reject(new Error(SERVER_GONE)));
  if (response.status === 409) throw new Conflict((await response.json()).current);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/**
 * Reports every change after a version, and reconnects after a laptop's sleep.
 * @param {number} since
 * @param {(view: NotebookView) => void} changed
 * @param {(message: string) => void} lost
 */
export function watch(since, changed, lost) {
  const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/api/changes?notebook=${notebook}&since=${since}`);
  socket.addEventListener("message", (event) => {
    /** @type {NotebookView} */
    const view = JSON.parse(event.data);
    since = view.version;
    changed(view);
  });
  socket.addEventListener("close", () => {
    lost(SERVER_GONE);
    setTimeout(() => watch(since, changed, lost), 3000);
  });
}
