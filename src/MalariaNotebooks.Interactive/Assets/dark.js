// Recolours a chart for a dark page. Charts are stored light, so exports, print and saved notebooks need no undoing.

const PAPER = "#151b1e";
const INK = "#dde5e7";
const LIGHT_INK = "#1f2933";

/**
 * The series' colours that would vanish on a dark page. Yellow for wine makes the set Okabe and Ito's own again, with
 * white for their black, so it stays colour-blind-safe.
 */
const SERIES = new Map([["136,34,85", "240,228,66"]]);
/** How far red, green and blue may differ in a colour that counts as a grey. */
const GREY_SPREAD = 56;

/** Whether the page around the outputs is dark: the book's, or Jupyter's. */
export function isDark() {
  return document.documentElement.dataset.theme === "dark" || document.body.dataset.jpThemeLight === "false";
}

/**
 * Calls back whenever the page's theme changes.
 * @param {() => void} changed
 */
export function watchTheme(changed) {
  new MutationObserver(changed).observe(document.documentElement, { subtree: true, attributeFilter: ["data-theme", "data-jp-theme-light"] });
}

/**
 * Red, green, blue and opacity; null for what is not written as a number.
 * @param {string} colour
 */
function channels(colour) {
  const text = { white: "#fff", black: "#000" }[colour] ?? colour;
  if (/^#[\da-f]{3}$/i.test(text)) return [...text.slice(1)].map((digit) => parseInt(digit + digit, 16));
  if (/^#[\da-f]{6}$/i.test(text)) return text.match(/\w\w/g)?.map((pair) => parseInt(pair, 16)) ?? null;
  return text.startsWith("rgb") ? text.match(/[\d.]+/g)?.map(Number) ?? null : null;
}

/**
 * Greys are turned over, from white as the paper to black as the ink. Other colours carry meaning, and stay.
 * @param {string} colour
 */
function darkColour(colour) {
  const [red, green, blue, opacity = 1] = channels(colour) ?? [];
  if (red === undefined || green === undefined || blue === undefined) return colour;
  const series = SERIES.get(`${red},${green},${blue}`);
  if (series) return `rgba(${series},${opacity})`;
  if (Math.max(red, green, blue) - Math.min(red, green, blue) > GREY_SPREAD) return colour;
  const darkness = 1 - (red + green + blue) / (3 * 255);
  const mixed = channels(PAPER)?.map((paper) => Math.round(paper + darkness * (255 - paper)));
  return `rgba(${mixed},${opacity})`;
}

/**
 * A copy with every colour changed, but for colour scales, whose order is their meaning.
 * @template T
 * @param {T} part
 * @param {string} key
 * @returns {T}
 */
function recoloured(part, key = "") {
  if (typeof part === "string") return /colou?r(s|way)?$/.test(key) ? /** @type {T} */ (darkColour(part)) : part;
  if (Array.isArray(part)) return /** @type {T} */ (/^[xyz]$/.test(key) ? part : part.map((item) => recoloured(item, key)));
  if (part === null || typeof part !== "object") return part;
  return /** @type {T} */ (Object.fromEntries(Object.entries(part).map(([name, value]) => [name, recoloured(value, name)])));
}

/** @param {Record<string, object>} scene The box of a 3D chart. */
function lightScene(scene) {
  const axes = ["xaxis", "yaxis", "zaxis"].map((axis) => [axis, { ...scene[axis], color: LIGHT_INK }]);
  return { ...scene, ...Object.fromEntries(axes), bgcolor: "#ffffff" };
}

/**
 * @param {Trace[]} data
 * @param {ChartLayout} layout
 * @returns {Chart}
 */
export function darkChart(data, layout) {
  const dark = recoloured(layout);
  dark.paper_bgcolor = PAPER;
  dark.font = { color: INK, ...dark.font };
  if (!data.some((trace) => trace.type === "heatmap" || trace.type === "scatter3d")) {
    // A chart made with Plotly.NET alone may leave these to Plotly, whose defaults are light.
    dark.plot_bgcolor ??= PAPER;
    return { data: recoloured(data), layout: dark };
  }

  // A scale of colours, and the lines and labels over it, need their light ground, so only the frame around it goes dark.
  for (const [name, part] of Object.entries(layout)) {
    const { font, gridcolor, zerolinecolor } = Object(part);
    if (name.startsWith("legend")) dark[name] = { ...Object(part), bgcolor: "#ffffff", font: { ...font, color: LIGHT_INK } };
    if (name.startsWith("scene")) dark[name] = lightScene(Object(part));
    if (/^[xy]axis/.test(name)) dark[name] = { ...Object(dark[name]), gridcolor, zerolinecolor };
  }
  dark.plot_bgcolor = "#ffffff";
  dark.shapes = layout.shapes?.map((shape) => ({ ...shape, label: { ...shape.label, font: { ...shape.label?.font, color: LIGHT_INK } } })) ?? [];
  return { data, layout: dark };
}
