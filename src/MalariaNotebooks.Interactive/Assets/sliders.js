import { drawChart } from "./charts.js";
import { addDownloads } from "./downloads.js";
import { parseHtml, unpack } from "./untrusted.js";

/**
 * Adds the inputs to a set of sliders and redraws its frame as they move. Sets data-shown to the values on show.
 * @param {HTMLElement} element
 */
export function connectSliders(element) {
  const rows = [...element.querySelectorAll(".mo-slider")].filter((row) => row instanceof HTMLElement);
  const inputs = rows.map(addInput);
  /** @type {Promise<unknown[]> | undefined} */
  let frames;
  /** The slider moved since the last redraw began. @type {number | undefined} */
  let moved;
  let busy = false;
  let held = false;
  /** Where the sliders come to rest: the values of the stored frame on show. @type {number[]} */
  let resting = [];

  /** @param {number[]} values */
  const label = (values) => rows.forEach((row, i) => row.querySelector(".mo-value")?.replaceChildren(shorten(values[i] ?? NaN)));
  const settle = () => resting.forEach((value, i) => inputs[i] && (inputs[i].value = String(value)));

  /** @param {number} slider */
  async function redraw(slider) {
    let values = inputs.map((input) => Number(shorten(input.valueAsNumber)));
    let html = await window.malariaOutputs.liveSlider?.(element.dataset.sliders ?? "", values, element).catch(() => null);
    resting = [];
    if (typeof html !== "string") {
      const grid = storedValues(element);
      const nearest = nearestFrame(grid, values, slider, inputs);
      frames ??= unpack(element.dataset.frames ?? "").then(JSON.parse);
      html = String((await frames)[nearest]);
      values = resting = grid[nearest] ?? [];
    }
    label(values);
    await showFrame(element, html);
    element.dataset.shown = values.join(",");
  }

  // One redraw at a time; moves made meanwhile are answered together by the next.
  /** @param {number} slider */
  async function move(slider) {
    moved = slider;
    if (busy) return;
    busy = true;
    try {
      while (moved !== undefined) {
        const next = moved;
        moved = undefined;
        await redraw(next);
      }
      if (!held) settle();
    } catch (error) {
      element.querySelector(".mo-frame")?.replaceChildren(`These sliders could not redraw: ${error}`);
    } finally {
      busy = false;
    }
  }

  inputs.forEach((input, i) => {
    input.addEventListener("input", () => move(i));
    input.addEventListener("pointerdown", () => (held = true));
    for (const release of ["pointerup", "pointercancel"]) {
      input.addEventListener(release, () => {
        held = false;
        if (!busy) settle();
      });
    }
    input.addEventListener("keydown", (event) => {
      // A small step would snap back to the same stored frame, so an arrow key goes to the next one.
      const direction = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
      if (!direction || (window.malariaOutputs.liveSlider && resting.length === 0)) return;
      const steps = storedValues(element).map((values) => direction * ((values[i] ?? NaN) - input.valueAsNumber));
      const step = Math.min(...steps.filter((size) => size > 1e-9 * span(input)));
      event.preventDefault();
      if (!Number.isFinite(step)) return;
      input.valueAsNumber += direction * step;
      move(i);
    });
  });
}

/** @param {HTMLElement} row */
function addInput(row) {
  const input = document.createElement("input");
  Object.assign(input, { type: "range", min: row.dataset.min, max: row.dataset.max, step: "any", value: row.dataset.value });
  input.setAttribute("aria-label", row.firstElementChild?.textContent ?? "");
  row.querySelector("input")?.remove();
  row.firstElementChild?.after(input);
  return input;
}

/** @param {number} value */
function shorten(value) {
  return String(Number(value.toPrecision(4)));
}

/** @param {HTMLInputElement} input */
function span(input) {
  return Number(input.max) - Number(input.min);
}

/**
 * @param {HTMLElement} element
 * @returns {number[][]} the sliders' values in each stored frame
 */
function storedValues(element) {
  return JSON.parse(element.dataset.grid ?? "[]").map((/** @type {unknown[]} */ values) => values.map(Number));
}

/**
 * The stored frame that best matches the slider being moved, and after that the others.
 * @param {number[][]} grid
 * @param {number[]} values
 * @param {number} moved
 * @param {HTMLInputElement[]} inputs
 */
function nearestFrame(grid, values, moved, inputs) {
  const distances = grid.map((stored) =>
    inputs.reduce((sum, input, i) => sum + ((i === moved ? 1e6 : 1) * Math.abs((stored[i] ?? 0) - (values[i] ?? 0))) / span(input), 0),
  );
  return distances.indexOf(Math.min(...distances));
}

/**
 * Replaces the frame, keeping its chart elements so that Plotly updates them instead of starting again.
 * @param {HTMLElement} element
 * @param {string} html
 */
async function showFrame(element, html) {
  const frame = element.querySelector(".mo-frame");
  if (!frame) return;
  const next = parseHtml(html);
  const old = [...frame.querySelectorAll(".mo-chart[data-drawn]")];
  next.querySelectorAll(".mo-chart").forEach((chart, i) => {
    const kept = old[i];
    if (!kept) return;
    for (const name of ["data-plotly", "aria-label"]) kept.setAttribute(name, chart.getAttribute(name) ?? "");
    chart.replaceWith(kept);
  });
  frame.replaceChildren(next);
  for (const part of frame.querySelectorAll("figure, .mo-saved")) if (part instanceof HTMLElement) addDownloads(part);
  await Promise.all([...frame.querySelectorAll(".mo-chart")].map((chart) => chart instanceof HTMLElement && drawChart(chart)));
}
