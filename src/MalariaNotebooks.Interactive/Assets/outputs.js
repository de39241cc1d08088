import { drawChart, followTheme } from "./charts.js";
import { addDownloads } from "./downloads.js";
import { connectSliders } from "./sliders.js";

const PARTS = ".mo-figure, .mo-saved, .mo-chart, .mo-sliders";

/** @type {WeakMap<Element, Promise<void> | void>} */
const started = new WeakMap();

/**
 * Draws the outputs in and under an element, each only once.
 * @param {Element | Document} root
 * @param {boolean} [unhurried] Let the page paint and answer the reader before each chart.
 */
async function draw(root, unhurried = false) {
  const parts = [...(root instanceof Element && root.matches(PARTS) ? [root] : []), ...root.querySelectorAll(PARTS)];
  for (const part of parts) {
    if (!(part instanceof HTMLElement)) continue;
    if (unhurried && part.matches(".mo-chart")) await new Promise((resume) => setTimeout(resume));
    if (!started.has(part)) {
      const begin = part.matches(".mo-chart") ? drawChart : part.matches(".mo-sliders") ? connectSliders : addDownloads;
      started.set(part, begin(part));
    }
    await started.get(part);
  }
}

function start() {
  // Jupyter adds outputs without telling anyone, and they hold no script of their own.
  new MutationObserver((changes) => {
    for (const node of changes.flatMap((change) => [...change.addedNodes])) {
      if (node instanceof HTMLElement && node.isConnected && !node.closest(".mo-frame")) draw(node);
    }
  }).observe(document.body, { childList: true, subtree: true });
  followTheme();
  draw(document, true);
}

// Jupyter runs this script again each time the first cell is run.
if (!window.malariaOutputs?.draw) {
  window.malariaOutputs = Object.assign(window.malariaOutputs ?? {}, { draw });
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
}
