// The ways out that a page offers when its notebook's file is damaged or read-only. Workbench/FileTrouble.cs chooses them.
import { ask } from "./api.js";
import { button } from "./dom.js";
import { copyNotebook } from "./naming.js";

/** @type {Record<string, string>} */
const REMEDY_LABELS = {
  first: "Keep the first version",
  second: "Keep the second version",
  shown: "Keep the version on this page",
  restore: "Restore the original",
  copy: "Make a copy…",
};

/**
 * @param {string} remedy
 * @param {import("./notebook.js").Notebook} notebook
 */
export function remedyButton(remedy, notebook) {
  return button(`remedy-${remedy}`, REMEDY_LABELS[remedy] ?? remedy, "", () => notebook.attempt(async () => {
    if (remedy === "copy") return copyNotebook(notebook);
    return notebook.toolbar.tell(await (remedy === "restore" ? ask("restore") : ask("mend", { text: remedy })));
  }));
}
