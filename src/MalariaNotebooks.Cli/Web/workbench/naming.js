// New notebook, Rename and Make a copy. Each asks for a name and then opens the notebook that has it.
import { ask, notebookHost, standalone } from "./api.js";
import { button, element, messageOf } from "./dom.js";

export function newNotebook() {
  const place = standalone ? "It is kept in this browser, and listed in the contents." : "It is saved in notebooks/my-notebooks.";
  askName("New notebook", place, "", (name) => notebookHost.create(name, blankNotebook(name), false));
}

/** @param {import("./notebook.js").Notebook} notebook */
export function copyNotebook(notebook) {
  const note = "The copy has your edits, and this notebook stays in the book.";
  askName("Make a copy", note, `${presentName()} copy`, (name) => saveCopy(notebook, name));
}

/** @param {import("./notebook.js").Notebook} notebook */
export function renameNotebook(notebook) {
  if (standalone && !standalone.isOwn) {
    const note = "The book's own notebooks keep their names, so your version is saved as a copy under the new one.";
    return askName("Rename", note, presentName(), (name) => saveCopy(notebook, name));
  }
  const note = standalone ? "" : "This renames the file. Links to it from other notebooks are not changed.";
  return askName("Rename", note, presentName(), async (name) => {
    await notebook.save();
    const heading = `# ${presentName()}`;
    const title = notebook.cells.find((cell) => !cell.isCode && cell.draft.text.split("\n")[0] === heading);
    const address = await notebookHost.rename(name);
    // The contents show a notebook's heading, so one that was only its name follows it.
    const text = title && `# ${name}${title.draft.text.slice(heading.length)}`;
    if (title) await ask("edit", { cell: title.id, basis: title.draft.basis, text });
    return address;
  });
}

/** The name of this notebook's file, without its ending. */
export function presentName() {
  return standalone?.ownName ?? notebookHost.path.replace(/^.*\/|\.ipynb$/gi, "");
}

/**
 * The file may be read-only, so unsaved typing goes straight into the copy.
 * @param {import("./notebook.js").Notebook} notebook
 * @param {string} name
 */
async function saveCopy(notebook, name) {
  await notebook.save().catch(() => {});
  /** @type {{ cells: { id: string, source: unknown }[] }} */
  const copy = JSON.parse(await notebookHost.text());
  const unsaved = notebook.cells.map((cell) => cell.draft).filter((draft) => draft.isUnsaved);
  for (const cell of copy.cells) cell.source = unsaved.find((draft) => draft.id === cell.id)?.text ?? cell.source;
  const address = await notebookHost.create(name, JSON.stringify(copy), true);
  for (const draft of unsaved) draft.set(draft.basis);
  return address;
}

/** @param {string} title */
function blankNotebook(title) {
  const cell = (/** @type {string} */ type, /** @type {string} */ source) => ({
    cell_type: type,
    id: `c${crypto.getRandomValues(new Uint32Array(1))}`,
    metadata: {},
    source,
    ...type === "code" && { execution_count: null, outputs: [] },
  });
  return JSON.stringify({
    cells: [
      cell("code", "#!import ../setup.csx"),
      cell("markdown", `# ${title}`),
      cell("code", "// Click here to change this cell. Shift+Enter runs it.\nSymbiont.Model.Simulate(days: 365).Plot(\"I_h\")"),
    ],
    metadata: { kernelspec: { display_name: ".NET (C#)", language: "C#", name: ".net-csharp" }, language_info: { name: "C#" } },
    nbformat: 4,
    nbformat_minor: 5,
  });
}

/**
 * @param {string} title
 * @param {string} note
 * @param {string} suggestion
 * @param {(name: string) => Promise<string>} named Gives the address to go to. If it fails, the reader can try another name.
 */
function askName(title, note, suggestion, named) {
  const input = Object.assign(element("input", ""), { type: "text", value: suggestion, required: true, maxLength: 100 });
  const problem = Object.assign(element("p", "problem"), { role: "alert" });
  const submit = element("button", "", "Save");
  const dialog = Object.assign(element("dialog", "naming"), { ariaLabel: title });
  const form = element("form", "", element("h2", "", title), element("p", "", note), element("label", "", "Name", input),
    problem, submit, button("cancel", "Cancel", "", () => dialog.close()));
  dialog.append(form);
  dialog.addEventListener("close", () => dialog.remove());
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    submit.disabled = true;
    try {
      const name = input.value.trim().replace(/\.ipynb$/i, "");
      if (name === "") throw new Error("Type a name.");
      location.assign(await named(name));
    } catch (error) {
      problem.textContent = messageOf(error);
      submit.disabled = false;
      input.focus();
    }
  });
  document.body.append(dialog);
  dialog.showModal();
  input.select();
}
