// Runs in a headless browser for `malaria build`, and turns one figure into an SVG and a PNG.

/** Twice the size on screen, which is about 240 dots per inch across a page. */
const PNG_SCALE = 2;

/**
 * @param {string | null} chartJson
 * @param {string | null} diagramSvg
 * @returns {Promise<string[]>} The SVG's text, and the PNG in base 64.
 */
async function drawFigure(chartJson, diagramSvg) {
  const svg = diagramSvg ?? await chartSvg(JSON.parse(chartJson ?? "{}"));
  // Painting the SVG is much quicker than having Plotly lay the chart out a second time.
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: PNG_SCALE * image.naturalWidth, height: PNG_SCALE * image.naturalHeight });
  canvas.getContext("2d", { willReadFrequently: true })?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return [svg, canvas.toDataURL("image/png").replace(/^[^,]*,/, "")];
}

/** @param {Chart} chart */
function chartSvg({ data, layout }) {
  const size = { width: layout.width ?? 760, height: layout.height ?? 480 };
  return window.Plotly.toImage({ data, layout, config: { typesetMath: false } }, { format: "svg", imageDataOnly: true, ...size });
}

Object.assign(window, { drawFigure });
