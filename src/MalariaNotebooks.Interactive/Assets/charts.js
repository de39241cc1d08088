import { darkChart, isDark, watchTheme } from "./dark.js";
import { parseChart } from "./untrusted.js";

const NARROW = 560;
/** Fits between the margins of A4 and Letter paper. */
const PRINTED_WIDTH = 620;
const CONFIG = {
  displaylogo: false,
  typesetMath: false,
  modeBarButtonsToRemove: ["toImage", "select2d", "lasso2d", "autoScale2d"],
};

/** The width at which each chart was last drawn. @type {WeakMap<Element, number>} */
const drawnWidths = new WeakMap();

const resizes = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (!(target instanceof HTMLElement)) continue;
    if (!target.isConnected) releaseChart(target);
    else if (target.clientWidth > 0 && target.clientWidth !== drawnWidths.get(target)) requestAnimationFrame(() => drawChart(target));
  }
});

let isPrinting = false;

/** Keeps the charts in the page's theme on screen, and light on paper. */
export function followTheme() {
  const redraw = () => {
    const theme = isDark() && !isPrinting ? "dark" : "light";
    for (const chart of document.querySelectorAll(`.mo-chart[data-drawn-in]:not([data-drawn-in="${theme}"])`)) {
      if (chart instanceof HTMLElement) void drawChart(chart);
    }
  };
  watchTheme(redraw);
  for (const type of ["beforeprint", "afterprint"]) {
    addEventListener(type, () => {
      isPrinting = type === "beforeprint";
      redraw();
    });
  }
}

/**
 * Draws a chart from its data-plotly attribute, or updates the one already there. Sets data-drawn when done.
 * @param {HTMLElement} element
 */
export async function drawChart(element) {
  try {
    const chart = parseChart(element.dataset.plotly ?? "");
    const width = element.clientWidth || 700;
    const layout = { ...((width < NARROW && chart.narrow) || chart.layout), width };
    const heading = layout.meta?.heading;
    if (heading && layout.margin && layout.height) {
      // The caption above the chart already gives its title.
      delete layout.title;
      layout.margin.t -= heading;
      layout.height -= heading;
    }
    drawnWidths.set(element, width);
    // A page is printed without being drawn again, so the chart is scaled to the paper.
    element.style.setProperty("--mo-print-zoom", String(Math.min(1, PRINTED_WIDTH / width)));
    resizes.observe(element);
    const dark = isDark() && !isPrinting;
    const shown = dark ? darkChart(chart.data, layout) : { data: chart.data, layout };
    element.dataset.drawnIn = dark ? "dark" : "light";
    await window.Plotly.react(element, shown.data, shown.layout, CONFIG);
    element.dataset.drawn = "true";
  } catch (error) {
    element.textContent = `This chart could not be drawn: ${error instanceof Error ? error.message : error}`;
    element.classList.add("mo-problem");
  }
}

/**
 * Frees what Plotly holds for a chart that has left the page.
 * @param {HTMLElement} element
 */
function releaseChart(element) {
  resizes.unobserve(element);
  drawnWidths.delete(element);
  window.Plotly.purge(element);
}

/**
 * A chart as the data URL of an image, with its title and at the same size on every screen.
 * @param {string} json
 * @param {"svg" | "png"} format
 */
export function chartImage(json, format) {
  const { data, layout } = parseChart(json);
  const size = { width: layout.width ?? 760, height: layout.height ?? 480 };
  return window.Plotly.toImage({ data, layout, config: CONFIG }, { format, ...size, scale: format === "png" ? 3 : 1 });
}
