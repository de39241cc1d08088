// Small helpers for building the workbench's controls.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} action
 * @param {string} label
 * @param {string} hint
 * @param {() => unknown} clicked
 */
export function button(action, label, hint, clicked) {
  const made = element("button", "", label);
  made.type = "button";
  made.title = hint;
  made.dataset.action = action;
  made.addEventListener("click", clicked);
  return made;
}

/**
 * Where a click on highlighted code fell, in characters from its start.
 * @param {Element} code
 */
export function caretOffset(code) {
  const selection = getSelection();
  if (!selection?.anchorNode || !code.contains(selection.anchorNode)) return 0;
  const before = document.createRange();
  before.setStart(code, 0);
  before.setEnd(selection.anchorNode, selection.anchorOffset);
  return before.toString().length;
}
