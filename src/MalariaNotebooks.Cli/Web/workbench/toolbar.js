// The bar above a live notebook: what applies to the whole of it, and what the workbench has to say.
import { ask } from "./api.js";
import { button, element } from "./dom.js";

export class Toolbar {
  #status = element("span", "status");
  #message = element("p", "notice");
  #warning = element("p", "notice");
  #interrupt;

  /** @param {import("./notebook.js").Notebook} notebook */
  constructor(notebook) {
    /** @type {(action: string, label: string, hint: string, act: () => unknown) => HTMLButtonElement} */
    const tool = (action, label, hint, act) => button(action, label, hint, () => notebook.attempt(act));
    this.#interrupt = tool("interrupt", "Interrupt", "Stop the cell that is running", () => ask("interrupt"));
    const actions = element("div", "actions",
      tool("run-all", "▶ Run all", "Run every cell from the top", () => notebook.save().then(() => ask("run-all"))),
      this.#interrupt,
      tool("restart", "Restart", "Forget every variable and start a fresh kernel", async () => {
        await ask("interrupt");
        this.tell("The kernel has been restarted. Running a cell will first run those above it.");
      }),
      tool("restore", "Restore original", "Undo every edit to this notebook", async () => {
        if (!confirm("Put back the original notebook? A copy of your version will be kept.")) return;
        await notebook.save();
        this.tell(await ask("restore"));
      }),
      tool("download", "Download", "Download the .ipynb, with its results", async () => {
        await notebook.save();
        /** @type {HTMLAnchorElement | null} */ (document.querySelector("main > footer a[download]"))?.click();
      }),
      this.#status);
    this.#status.role = "status";
    for (const notice of [this.#message, this.#warning]) {
      Object.assign(notice, { role: "alert", hidden: true, title: "Click to hide" });
      notice.addEventListener("click", () => (notice.hidden = true));
    }
    const notices = element("div", "notices", this.#warning, this.#message);
    document.getElementById("main")?.prepend(element("div", "toolbar", actions, notices));
  }

  /**
   * The outcome of the reader's last action.
   * @param {string} text
   */
  tell(text) {
    Object.assign(this.#message, { textContent: text, hidden: text === "" });
  }

  /**
   * A problem that lasts until it is mended.
   * @param {string} text
   */
  warn(text) {
    Object.assign(this.#warning, { textContent: text, hidden: text === "" });
  }

  /**
   * @param {import("./api.js").NotebookView} view
   * @param {boolean} isUnsaved
   */
  show(view, isUnsaved) {
    const states = view.cells.filter((cell) => cell.isCode).map((cell) => cell.state);
    this.#interrupt.disabled = !view.busy;
    this.#status.textContent = isUnsaved ? "Not saved yet" : describe(states, view.busy);
  }
}

/**
 * @param {string[]} states Of the code cells, in order.
 * @param {boolean} busy
 */
function describe(states, busy) {
  if (states.includes("running")) return `Running cell ${states.indexOf("running") + 1} of ${states.length}…`;
  if (busy) return "Waiting…";
  if (states.includes("failed")) return "Saved · a cell failed";
  if (states.length > 0 && states.every((state) => state === "none")) return "Not run yet. Run it if you trust its author.";
  if (states.some((state) => state !== "fresh")) return "Saved · some cells need running";
  return "Saved · click any code to edit it";
}
