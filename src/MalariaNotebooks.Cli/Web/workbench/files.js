// The Files panel: the reader's notebooks and data, in their workspace under `malaria serve` and otherwise in the browser.
import { notebookHost, standalone } from "./api.js";
import { BOOK, button, element, saveAs } from "./dom.js";
import { copyNotebook, newNotebook, presentName, renameNotebook } from "./naming.js";

const LARGEST_DATA_FILE = 50e6;
const LARGEST_NOTEBOOK = 100e6;

export class FilesPanel {
  panel = Object.assign(element("div", "files"), { id: "files-panel", role: "group", ariaLabel: "Files", hidden: true });
  toggle = button("files", "Files", "Add your own data, or make, rename or open a notebook", () => this.#act(() => this.#show(Boolean(this.panel.hidden))));
  #list = element("ul", "");
  #earlier = button("earlier", "Download your earlier version", "What Open or Restore last put aside", async () =>
    saveAs(`${presentName()}.ipynb`, (await standalone?.shelf.read())?.version.replaced ?? ""));

  /** @param {import("./notebook.js").Notebook} notebook */
  constructor(notebook) {
    this.notebook = notebook;
    this.toggle.ariaExpanded = "false";
    this.toggle.setAttribute("aria-controls", this.panel.id);
    const place = standalone ? "stay in this browser, and are sent nowhere" : "are copied to the workspace's data folder";
    this.panel.append(
      element("p", "",
        button("new", "New notebook…", "", newNotebook),
        button("rename", "Rename…", "Give this notebook another name", () => renameNotebook(notebook)),
        button("copy", "Make a copy…", "", () => copyNotebook(notebook)),
        ...this.#chooser("open", "Open a notebook…", ".ipynb,.dib", (file) => this.#open(file)),
        standalone?.isOwn ? button("delete-notebook", "Delete this notebook", "", () => this.#act(() => this.#deleteOwn())) : "",
        this.#earlier),
      element("p", "", `Data files that you add ${place}. A cell reads one by the path shown.`),
      this.#list,
      element("p", "", ...this.#chooser("add-data", "Add a data file…", ".csv,.tsv,.txt,.dat,.xlsx,.xls", (file) => this.#add(file))));
    for (const part of [this.panel, this.toggle]) {
      part.addEventListener("keydown", (event) => {
        if (event instanceof KeyboardEvent && event.key === "Escape") void this.#show(false);
      });
    }
  }

  /** @param {() => unknown} action */
  #act(action) {
    return this.notebook.attempt(action);
  }

  /** @param {boolean} isOpen */
  async #show(isOpen) {
    if (isOpen) await this.#refresh();
    else if (this.panel.contains(document.activeElement)) this.toggle.focus();
    this.panel.hidden = !isOpen;
    this.toggle.ariaExpanded = String(isOpen);
  }

  /**
   * @param {string} action
   * @param {string} label
   * @param {string} accept
   * @param {(file: File) => Promise<void>} chosen
   */
  #chooser(action, label, accept, chosen) {
    const input = Object.assign(element("input", action), { type: "file", accept, hidden: true });
    input.addEventListener("change", () => this.#act(async () => {
      const [file] = input.files ?? [];
      input.value = "";
      if (file) await chosen(file);
    }));
    return [button(action, label, `Choose a file: ${accept.replaceAll(",", " ")}`, () => input.click()), input];
  }

  /** @param {File} file */
  async #add(file) {
    if (file.size > LARGEST_DATA_FILE) throw new Error(`'${file.name}' is over 50 MB. Keep only the rows and columns that you need.`);
    if (!/^[^.].*\.\w+$/.test(file.name)) throw new Error(`'${file.name}' needs a name with an ending, such as cases.csv.`);
    const isTaken = (await notebookHost.dataFiles()).includes(file.name);
    if (isTaken && !confirm(`There is already a file ${file.name}. Replace it?`)) return;
    // Copied, because a File can no longer be read once it has changed on disk.
    await this.#set(file.name, new Blob([await file.arrayBuffer()]));
  }

  /**
   * @param {string} name
   * @param {Blob | null} content Null removes the file.
   */
  async #set(name, content) {
    const backup = await notebookHost.setFile(name, content);
    await this.#refresh();
    this.notebook.toolbar.announce(`${name} ${content ? "added" : "removed"}.`);
    if (backup) this.notebook.toolbar.tell(`The earlier ${name} is kept as ${backup}.`);
    if (!content) this.toggle.focus();
  }

  /** @param {File} file */
  async #open(file) {
    if (file.size > LARGEST_NOTEBOOK) throw new Error(`'${file.name}' is over 100 MB. Clear its outputs in Jupyter first.`);
    const text = await readText(file);
    await this.notebook.save();
    if (!standalone) return location.assign(await notebookHost.create(file.name, text, false));
    await standalone.open(file.name, text);
    await this.#show(false);
    const until = standalone.isOwn ? "" : ", until you press Restore original";
    return this.notebook.toolbar.tell(`${file.name} now stands in for this page's notebook${until}. `
      + "Nothing in it runs until you ask, so run it only if you trust its author.");
  }

  async #deleteOwn() {
    if (!confirm(`Delete ${presentName()} from this browser? It cannot be brought back, unless you have downloaded it.`)) return;
    await this.notebook.save();
    await standalone?.shelf.remove();
    location.assign(`${BOOK}index.html`);
  }

  async #refresh() {
    const top = "../".repeat(notebookHost.path.split("/").length);
    this.#earlier.hidden = !(await standalone?.shelf.read())?.version.replaced;
    this.#list.replaceChildren(...(await notebookHost.dataFiles()).map((name) => element("li", "",
      element("code", "", JSON.stringify(`${top}data/${name}`)),
      Object.assign(button("remove-data", "Remove", "", () => this.#act(() => this.#set(name, null))), { ariaLabel: `Remove ${name}` }))));
  }
}

/**
 * UTF-8, or the UTF-16 that a byte-order mark names. Guessing at a legacy code page would garble accents.
 * @param {File} file
 */
async function readText(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[String(bytes.subarray(0, 2))] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`'${file.name}' is not UTF-8 text. Save it again with that encoding.`);
  }
}
