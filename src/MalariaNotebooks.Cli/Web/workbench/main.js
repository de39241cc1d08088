// Brings a page of the book to life.
import { ask, standalone } from "./api.js";
import { dressAsOwn, extendContents } from "./contents.js";
import { element, messageOf } from "./dom.js";
import { loadMonaco } from "./editor.js";
import { slide } from "./live-sliders.js";
import { Notebook } from "./notebook.js";

// The cookie has the token now, so keep it off a projector and out of copied links.
if (location.search.includes("token=")) history.replaceState(null, "", location.pathname + location.hash);

const article = document.querySelector(".notebook-page main > article");
if (article instanceof HTMLElement) {
  const notebook = new Notebook(article);
  window.malariaOutputs.liveSlider = (sliderId, values, sliders) => slide(notebook, sliderId, values, sliders);
  if (standalone?.isOwn) void notebook.attempt(() => showOwn(article));
  // Once the reader has had the page, so that the first click on a cell finds the editor ready. A published
  // book may be read over a slow line, so it fetches nothing unasked.
  if (!standalone) setTimeout(() => loadMonaco().catch((error) => notebook.toolbar.fail(error)), 1500);
}

void extendContents();
if (document.querySelector(".report-page .pending")) void completeReport();

/** @param {HTMLElement} cells They are those of the borrowed page, until the runtime has the reader's notebook. */
async function showOwn(cells) {
  cells.hidden = true;
  dressAsOwn((await standalone?.shelf.read())?.version.name ?? "No such notebook");
  await standalone?.catchUp();
  cells.hidden = false;
}

/** Runs the shipped notebooks that the report lacks, one at a time, for as long as the page is open. */
async function completeReport() {
  document.body.classList.add("computing");
  try {
    while (await ask("extend-report")) {
      const page = new DOMParser().parseFromString(await (await fetch(location.pathname)).text(), "text/html");
      document.getElementById("main")?.replaceChildren(...page.getElementById("main")?.childNodes ?? []);
    }
  } catch (error) {
    const notice = element("p", "notice", `The report could not be finished. ${messageOf(error)}`);
    document.getElementById("main")?.prepend(Object.assign(notice, { role: "alert" }));
  }
  document.body.classList.remove("computing");
}
