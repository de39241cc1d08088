// The bar above a live notebook: what applies to the whole of it, and what the workbench has to say.
import { ask, standalone } from "./api.js";
import { button, element, messageOf, saveAs } from "./dom.js";
import { FilesPanel } from "./files.js";
import { presentName } from "./naming.js";
import { Notice } from "./notice.js";
import { remedyButton } from "./remedies.js";

export class Toolbar {
  #status = element("span", "status");
  #message = new Notice();
  #warning = new Notice();
  #announcement = Object.assign(element("span", "announcement"), { role: "status" });
  #progress = element("progress", "");
  #loadingText = element("span", "");
  #loading = element("label", "notice loading", this.#loadingText, this.#progress);
  #interrupt;
  #undelete;
  #notebook;

  /** @param {import("./notebook.js").Notebook} notebook */
  constructor(notebook) {
    /** @type {(action: string, label: string, hint: string, act: () => unknown) => HTMLButtonElement} */
    const tool = (action, label, hint, act) => button(action, label, hint, () => notebook.attempt(act));
    this.#interrupt = tool("interrupt", "Interrupt", "Stop the cell that is running", () => ask("interrupt"));
    this.#undelete = tool("undelete", "Undo delete", "Put back the cell that you deleted last", () => notebook.undelete());
    this.#undelete.hidden = true;
    this.#notebook = notebook;
    const link = document.querySelector("main > footer a[download]");
    const download = async () => {
      await notebook.save();
      if (standalone?.isStarted) saveAs(`${presentName()}.ipynb`, await standalone.text());
      else if (link instanceof HTMLElement) link.click();
    };
    // The file behind the link is the published one, without the reader's edits.
    link?.addEventListener("click", (event) => {
      if (!standalone?.isStarted) return;
      event.preventDefault();
      void notebook.attempt(download);
    });
    const files = new FilesPanel(notebook);
    const actions = element("div", "actions",
      tool("run-all", "▶ Run all", "Run every cell from the top", () => notebook.save().then(() => ask("run-all"))),
      this.#interrupt,
      tool("restart", "Restart", "Forget every variable and start a fresh kernel", async () => {
        await ask("interrupt");
        this.tell("The kernel has been restarted. Running a cell will first run those above it.");
      }),
      standalone?.isOwn ? "" : tool("restore", "Restore original", "Undo every edit to this notebook", async () => {
        if (!confirm("Put back the original notebook? A copy of your version will be kept.")) return;
        await notebook.save();
        this.tell(await ask("restore"));
      }),
      tool("download", "Download", "Download the .ipynb, with its results", download),
      this.#undelete,
      files.toggle,
      this.#status);
    this.#status.role = "status";
    this.#loading.hidden = true;
    const notices = element("div", "notices", files.panel, this.#loading, this.#message.element);
    document.getElementById("main")?.prepend(element("div", "toolbar", actions, this.#warning.element, notices, this.#announcement));
  }

  /**
   * The outcome of the reader's last action.
   * @param {string} text
   */
  tell(text) {
    this.#message.show(text === this.#warning.text ? "" : text);
  }

  /** @param {unknown} error */
  fail(error) {
    this.tell(messageOf(error));
  }

  /**
   * Tells a screen reader of a change that others can see.
   * @param {string} text
   */
  announce(text) {
    this.#announcement.replaceChildren(text);
  }

  /**
   * A problem that lasts until it is mended.
   * @param {string} text
   * @param {string[]} [remedies]
   */
  warn(text, remedies = []) {
    this.#warning.show(text, remedies.map((remedy) => remedyButton(remedy, this.#notebook)));
  }

  /** @param {number | null} share How much of the runtime has come; null when the wait is over. */
  showLoading(share) {
    this.#loading.hidden = share === null;
    this.#loadingText.textContent = share === 1 ? "Starting C#…" : "Loading C# into this page. You can type meanwhile.";
    if (share === 1) this.#progress.removeAttribute("value");
    else this.#progress.value = share ?? 0;
  }

  /**
   * @param {import("./api.js").NotebookView} view
   * @param {boolean} isUnsaved
   * @param {boolean} canUndelete
   */
  show(view, isUnsaved, canUndelete) {
    this.#undelete.hidden = !canUndelete;
    const states = view.cells.filter((cell) => cell.isCode).map((cell) => cell.state);
    this.#interrupt.disabled = !view.busy;
    const saved = standalone?.shelf.isLasting === false ? "Not stored" : "Saved";
    const status = isUnsaved ? "Not saved yet" : view.cells.length === 0 ? "" : describe(states, view.busy, saved);
    if (status !== this.#status.textContent) this.#status.textContent = status;
  }
}

/**
 * @param {string[]} states Of the code cells, in order.
 * @param {boolean} busy
 * @param {string} saved
 */
function describe(states, busy, saved) {
  if (states.includes("running")) return `Running cell ${states.indexOf("running") + 1} of ${states.length}…`;
  if (busy) return "Waiting…";
  if (states.includes("failed")) return `${saved} · a cell failed`;
  if (states.length > 0 && states.every((state) => state === "none")) return "Not run yet. Run it if you trust its author.";
  if (states.some((state) => state !== "fresh")) return `${saved} · some cells need running`;
  return standalone?.isStarted === false ? "Click any code to edit it" : `${saved} · click any code to edit it`;
}
