// Reads out each card that a run adds to the page. Screen readers hear a live region only if it was there before its
// text changed, so one that lasts speaks for all the cards.

const GATHER_CARDS_MS = 150;
const MOST_CARDS_READ = 3;

/** @param {Element} card */
function spokenText(card) {
  if (card.ariaLabel) return card.ariaLabel;
  const copy = /** @type {Element} */ (card.cloneNode(true));
  for (const folded of copy.querySelectorAll("details:not([open])")) folded.remove();
  for (const picture of copy.querySelectorAll("[role=img][aria-label]")) picture.replaceWith(picture.ariaLabel ?? "");
  const parts = card.matches(".mo-exercise") ? [...copy.children] : [copy.querySelector(".mo-card-head") ?? copy];
  return parts.map((part) => part.textContent?.replace(/[✓✗○≈]/g, "").trim()).join(". ").replace(/([.?!])\. /g, "$1 ");
}

function announceCards() {
  if (document.querySelector(".mo-announcer")) return;
  const announcer = Object.assign(document.createElement("div"), { className: "mo-announcer", role: "status", ariaLive: "polite" });
  (document.querySelector("main") ?? document.body).append(announcer);
  /** @type {Element[]} */
  let waiting = [];
  const speak = () => {
    const cards = waiting.filter((card) => card.isConnected);
    const earlier = cards.length > MOST_CARDS_READ ? [`${cards.length} new results. The last are:`] : [];
    waiting = [];
    announcer.textContent = [...earlier, ...cards.slice(-MOST_CARDS_READ).map(spokenText)].join(" ");
  };
  new MutationObserver((changes) => {
    const cards = changes.flatMap((change) => [...change.addedNodes])
      .flatMap((node) => (node instanceof Element ? [node, ...node.querySelectorAll(".mo-card")] : []))
      .filter((node) => node.matches(".mo-card") && !node.parentElement?.closest(".mo-sliders, .mo-card"));
    if (cards.length === 0) return;
    for (const card of cards) card.ariaLive = "off";
    // Emptied first, so that the same verdict given twice is heard twice.
    announcer.textContent = "";
    if (waiting.length === 0) setTimeout(speak, GATHER_CARDS_MS);
    waiting = [...new Set([...waiting, ...cards])];
  }).observe(document.body, { childList: true, subtree: true });
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", announceCards);
else announceCards();
