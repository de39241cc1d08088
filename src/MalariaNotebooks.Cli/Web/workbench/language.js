// Completion, argument help, hover documentation and error marks, from the notebook's kernel.
import { ask } from "./api.js";

/** @typedef {monaco.editor.ITextModel} Model */
/** @typedef {{ start: number, end: number, summary: string }} SignaturePart */
/** @typedef {{ label: string, summary: string, parameters: SignaturePart[], current: number, fits: boolean }} Signature */

/** Roslyn's names for kinds of symbol, where Monaco's differ. */
const KINDS = { ExtensionMethod: "Method", Local: "Variable", Parameter: "Variable", Structure: "Struct", Namespace: "Module" };

/**
 * @template T
 * @param {string} action
 * @param {Model} model
 * @param {monaco.Position} [position]
 * @returns {Promise<T[]>}
 */
async function askAbout(action, model, position) {
  return (await tryAsking(action, model, position)) ?? [];
}

/**
 * Null when the kernel cannot answer. These are conveniences, so the editor goes on without them.
 * @param {string} action
 * @param {Model} model
 * @param {monaco.Position} [position]
 */
function tryAsking(action, model, position) {
  const place = position && { line: position.lineNumber - 1, column: position.column - 1 };
  const request = { cell: model.uri.path.split("/")[1], text: model.getValue(), ...place };
  return ask(action, request).catch(() => null);
}

/**
 * @param {Signature} signature
 * @returns {monaco.languages.SignatureInformation}
 */
function forMonaco({ label, summary, parameters, current }) {
  return {
    label,
    documentation: summary,
    parameters: parameters.map((part) => ({ label: [part.start, part.end], documentation: part.summary })),
    activeParameter: current,
  };
}

export function registerCSharp() {
  monaco.languages.registerCompletionItemProvider("csharp", {
    triggerCharacters: ["."],
    async provideCompletionItems(model, position) {
      const word = model.getWordUntilPosition(position);
      const range = new monaco.Range(position.lineNumber, word.startColumn, position.lineNumber, word.endColumn);
      // The point of "0." begins a fraction, not a member.
      if (/(?<![\w.])\d+\.$/.test(model.getLineContent(position.lineNumber).slice(0, position.column - 1))) return null;
      /** @type {{ label: string, kind: string, insertText: string }[]} */
      const items = await askAbout("complete", model, position);
      const kinds = monaco.languages.CompletionItemKind;
      const kindOf = (/** @type {string} */ name) => Reflect.get(kinds, Reflect.get(KINDS, name) ?? name) ?? kinds.Text;
      return { suggestions: items.map((item) => ({ ...item, kind: kindOf(item.kind), range })) };
    },
  });
  monaco.languages.registerSignatureHelpProvider("csharp", {
    signatureHelpTriggerCharacters: ["(", ","],
    signatureHelpRetriggerCharacters: [")", ":"],
    async provideSignatureHelp(model, position) {
      /** @type {Signature[]} */
      const found = await askAbout("arguments", model, position);
      const best = found.findIndex((signature) => signature.fits);
      if (best < 0) return null;
      const signatures = found.map(forMonaco);
      return { value: { signatures, activeSignature: best, activeParameter: found[best]?.current ?? 0 }, dispose() {} };
    },
  });
  monaco.languages.registerHoverProvider("csharp", {
    async provideHover(model, position) {
      /** @type {string[]} */
      const texts = await askAbout("hover", model, position);
      // The first line is the declaration, and the rest its documentation.
      const parts = texts.map((text) => text.split(/\r?\n/)).flatMap(([declaration, ...rest]) =>
        [`\`\`\`csharp\n${declaration}\n\`\`\``, rest.join("\n")]);
      return { contents: parts.map((value) => ({ value })) };
    },
  });
}

/**
 * @param {Model} model
 * @param {number} [retries] On a slow machine the kernel may still be busy with its first completion.
 */
export async function markProblems(model, retries = 3) {
  const version = model.getVersionId();
  /** @type {{ line: number, column: number, endLine: number, endColumn: number, isError: boolean, message: string }[] | null} */
  const problems = await tryAsking("diagnose", model);
  const isCurrent = () => !model.isDisposed() && model.getVersionId() === version;
  if (!isCurrent()) return;
  if (!problems && retries > 0) setTimeout(() => isCurrent() && void markProblems(model, retries - 1), 2000);
  monaco.editor.setModelMarkers(model, "kernel", (problems ?? []).map((problem) => ({
    startLineNumber: problem.line + 1,
    startColumn: problem.column + 1,
    endLineNumber: problem.endLine + 1,
    endColumn: problem.endColumn + 1,
    severity: problem.isError ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
    message: problem.message,
  })));
}
