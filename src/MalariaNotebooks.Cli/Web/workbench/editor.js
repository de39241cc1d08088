// Monaco, loaded after the page is readable and dressed to look like the code that it replaces.
import { BOOK, loadScript } from "./dom.js";
import { registerCSharp } from "./language.js";

const FOLDER = `${BOOK}assets/monaco/vs`;

/** @type {Promise<void> | undefined} */
let loading;
let editorsMade = 0;

export function loadMonaco() {
  return loading ??= loadScript(`${FOLDER}/loader.js`).then(() => new Promise((resolve, reject) => {
    const loader = Reflect.get(window, "require");
    loader.config({ paths: { vs: FOLDER } });
    loader(["vs/editor/editor.main"], () => resolve(configure()), () => reject(new Error("The editor could not be loaded. Reload the page.")));
  }), (error) => {
    loading = undefined;
    throw error;
  });
}

function configure() {
  followTheme();
  new MutationObserver(followTheme).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  registerCSharp();
}

/** Monaco cannot read the page's variables, so it is given their values whenever the theme changes. */
function followTheme() {
  const page = getComputedStyle(document.documentElement);
  const colour = (/** @type {string} */ variable) => page.getPropertyValue(variable).trim();
  const tokens = ["keyword", "string", "number", "comment"].map((token) => ({ token, foreground: colour(`--code-${token}`) }));
  monaco.editor.defineTheme("book", {
    base: document.documentElement.dataset.theme === "dark" ? "vs-dark" : "vs",
    inherit: true,
    rules: [...tokens, { token: "", foreground: colour("--ink") }],
    colors: {
      "editor.background": colour("--wash"),
      "editor.foreground": colour("--ink"),
      "editorWidget.background": colour("--paper"),
      "editorWidget.foreground": colour("--ink"),
      "editorWidget.border": colour("--edge"),
      "editorHoverWidget.border": colour("--edge"),
      "editorHoverWidget.highlightForeground": colour("--accent"),
    },
  });
  monaco.editor.setTheme("book");
}

/**
 * An editor that grows with its text. Monaco must have loaded.
 * @param {HTMLElement} host
 * @param {{ id: string, isCode: boolean, text: string }} cell
 * @param {{ run: (advance: boolean) => void, leave: () => void }} keys
 */
export function createEditor(host, cell, keys) {
  const page = getComputedStyle(document.documentElement);
  const rem = parseFloat(page.fontSize);
  const uri = monaco.Uri.parse(`cell:/${cell.id}/${editorsMade++}`);
  const model = monaco.editor.createModel(cell.text, cell.isCode ? "csharp" : "markdown", uri);
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  model.updateOptions({ bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false } });
  const editor = monaco.editor.create(host, {
    model,
    theme: "book",
    ariaLabel: "Cell editor. Shift+Enter runs the cell, and Escape leaves it.",
    fontFamily: page.getPropertyValue("--mono"),
    fontSize: 0.76 * rem,
    lineHeight: 1.55,
    padding: { top: 0.65 * rem, bottom: 0.65 * rem },
    automaticLayout: true,
    fixedOverflowWidgets: true,
    wordWrap: "on",
    lineNumbers: "off",
    lineDecorationsWidth: 0.85 * rem,
    folding: false,
    minimap: { enabled: false, showRegionSectionHeaders: false, showMarkSectionHeaders: false },
    stickyScroll: { enabled: false },
    guides: { indentation: false },
    overviewRulerLanes: 0,
    renderLineHighlight: "none",
    scrollBeyondLastLine: false,
    scrollbar: { vertical: "hidden", alwaysConsumeMouseWheel: false },
    // These need a worker of Monaco's own, which a page opened from disk cannot start.
    unicodeHighlight: { ambiguousCharacters: false, invisibleCharacters: false, nonBasicASCII: false },
    links: false,
    colorDecorators: false,
    acceptSuggestionOnEnter: "smart",
    wordBasedSuggestions: "off",
    occurrencesHighlight: "off",
  });
  const fit = () => {
    host.style.height = `${editor.getContentHeight()}px`;
    editor.layout();
  };
  editor.onDidContentSizeChange(fit);
  editor.onDidDispose(() => model.dispose());
  fit();

  // Caught on the way down, because Monaco would take Shift+Enter for accepting a suggestion.
  host.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.shiftKey || event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    editor.trigger("keyboard", "hideSuggestWidget", null);
    editor.trigger("keyboard", "closeParameterHints", null);
    keys.run(event.shiftKey);
  }, { capture: true });
  editor.addAction({
    id: "leave",
    label: "Leave the editor",
    keybindings: [monaco.KeyCode.Escape],
    keybindingContext: "!suggestWidgetVisible && !parameterHintsVisible && !findWidgetVisible && !editorHasSelection",
    run: keys.leave,
  });
  return { editor, model };
}
