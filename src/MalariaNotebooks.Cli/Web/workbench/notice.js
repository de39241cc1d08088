// A message under the toolbar.
import { button, element } from "./dom.js";

export class Notice {
  element = Object.assign(element("p", "notice"), { role: "alert", hidden: true });
  text = "";
  #shown = "";

  /**
   * Showing the same again changes nothing, so it is neither read out twice nor brought back once hidden.
   * @param {string} text Empty for no message.
   * @param {HTMLButtonElement[]} [choices] With these, it stays until one is taken.
   */
  show(text, choices = []) {
    const shown = [text, ...choices.map((choice) => choice.textContent)].join();
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.text = text;
    const hide = button("hide", "Hide", "Hide this message", () => (this.element.hidden = true));
    this.element.classList.toggle("choice", choices.length > 0);
    this.element.hidden = text === "";
    this.element.replaceChildren(...text === "" ? [] : [element("span", "", text), ...choices.length > 0 ? choices : [hide]]);
  }
}
