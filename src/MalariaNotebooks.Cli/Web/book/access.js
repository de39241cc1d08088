// What a keyboard or a screen reader needs that markup alone cannot give.

const MAY_SCROLL = ".math-display, .output, .output pre, .prose :is(pre, table)";

/** Those that were made a tab stop here, and not by their own markup. @type {WeakSet<Element>} */
const tabStops = new WeakSet();

// Only what overflows is a tab stop, or there would be one at every formula.
const overflows = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (!target.isConnected) overflows.unobserve(target);
    const scrolls = target.scrollWidth > target.clientWidth + 1
      || (target.matches("pre") && target.scrollHeight > target.clientHeight + 1);
    if (scrolls && !target.hasAttribute("tabindex")) {
      target.setAttribute("tabindex", "0");
      tabStops.add(target);
    } else if (!scrolls && tabStops.delete(target)) {
      target.removeAttribute("tabindex");
    }
  }
});

/**
 * @param {Element} root
 * @param {string} selector
 */
function within(root, selector) {
  return [...(root.matches(selector) ? [root] : []), ...root.querySelectorAll(selector)];
}

// A screen reader speaks changes to a live region that was already there, which a new card is not.
const announcer = Object.assign(document.createElement("div"), { className: "announcer", role: "status" });
document.body.append(announcer);

/** @param {Element[]} cards */
function announce(cards) {
  // Cards that arrive while the page opens are not news.
  if (cards.length === 0 || navigator.userActivation?.hasBeenActive === false) return;
  const news = cards.map((card) => card.ariaLabel ?? (card instanceof HTMLElement ? card.innerText : ""));
  announcer.replaceChildren(...news.map((textContent) => Object.assign(document.createElement("p"), { textContent })));
}

const content = document.getElementById("main");
if (content) {
  for (const element of within(content, MAY_SCROLL)) overflows.observe(element);
  new MutationObserver((changes) => {
    const added = changes
      .filter(({ target }) => !(target instanceof Element && target.closest(".mo-chart, .monaco-editor")))
      .flatMap((change) => [...change.addedNodes])
      .filter((node) => node instanceof Element);
    for (const element of added.flatMap((node) => within(node, MAY_SCROLL))) overflows.observe(element);
    announce(added.flatMap((node) => within(node, ".mo-claim, .mo-card[role=status]")));
  }).observe(content, { childList: true, subtree: true });
}
