import { chartImage } from "./charts.js";
import { decode, unpack } from "./untrusted.js";

/**
 * Gives a figure or a table its row of download buttons.
 * @param {HTMLElement} figure
 */
export function addDownloads(figure) {
  const row = document.createElement("div");
  row.className = "mo-downloads";
  row.append("Download");
  for (const format of /** @type {const} */ (["csv", "svg", "png"])) {
    if (format !== "csv" && figure.matches(".mo-saved")) break;
    const button = row.appendChild(document.createElement("button"));
    button.type = "button";
    button.textContent = format.toUpperCase();
    button.dataset.format = format;
    button.disabled = format === "csv" && !figure.dataset.csv;
    button.title = `Save the ${format === "csv" ? "data" : "image"} as ${button.textContent}`;
    if (button.disabled) button.title = "This view keeps no full-precision data";
    button.addEventListener("click", () => save(figure, format).catch((error) => row.append(` Not saved: ${error}`)));
  }
  figure.querySelector(".mo-downloads")?.remove();
  figure.append(row);
}

/**
 * @param {HTMLElement} figure
 * @param {"csv" | "svg" | "png"} format
 */
async function save(figure, format) {
  // The byte-order mark makes Excel read Greek letters and accents correctly.
  const parts = format === "csv" ? ["\ufeff", await unpack(figure.dataset.csv ?? "")] : [contents(await image(figure, format))];
  const name = (figure.dataset.id || figure.dataset.title || "figure").replace(/[^\p{L}\p{N}_]+/gu, "-").replace(/^-|-$/g, "");
  const link = document.createElement("a");
  // Typed as plain bytes, so that the link can never be opened as a document with this page's rights.
  link.href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  link.download = `${name.slice(0, 80) || "figure"}.${format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {HTMLElement} figure
 * @param {"svg" | "png"} format
 * @returns {Promise<string>} a data URL
 */
async function image(figure, format) {
  const diagram = figure.querySelector("img[src^='data:image/svg']");
  if (!(diagram instanceof HTMLImageElement)) {
    return chartImage(figure.querySelector(".mo-chart")?.getAttribute("data-plotly") ?? "", format);
  }
  if (format === "svg") return diagram.src;
  await diagram.decode();
  const canvas = document.createElement("canvas");
  canvas.width = 2 * diagram.naturalWidth;
  canvas.height = 2 * diagram.naturalHeight;
  canvas.getContext("2d")?.drawImage(diagram, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}

/** @param {string} dataUrl */
function contents(dataUrl) {
  const comma = dataUrl.indexOf(",");
  const body = dataUrl.slice(comma + 1);
  return dataUrl.slice(0, comma).endsWith("base64") ? decode(body) : decodeURIComponent(body);
}
