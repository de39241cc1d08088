// Loads what Book/Runtime/Pack.cs writes.
import { BOOK, loadScript } from "./dom.js";

const REBUILT = "The book has been rebuilt since this page was opened. Reload the page; your edits are kept.";

/**
 * @template T
 * @param {string} path From the top of the book.
 * @returns {Promise<T>}
 */
async function loadValue(path) {
  const script = await loadScript(new URL(path, BOOK).href);
  script.remove();
  return Reflect.get(script, "value");
}

/**
 * @param {string} path
 * @returns {Promise<[string, Blob][]>}
 */
async function loadPack(path) {
  /** @type {{ parts: { name: string, size: number }[], data: string }} */
  const { parts, data } = await loadValue(path);
  const packed = Reflect.get(Uint8Array, "fromBase64")?.(data) ?? await (await fetch(`data:;base64,${data}`)).blob();
  const whole = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  let end = 0;
  return parts.map(({ name, size }) => [name, whole.slice(end, end += size)]);
}

/**
 * The runtime and the files of one notebook, as they were built with this page. It answers as soon as .NET can start.
 * @param {string} notebook
 * @param {{ key: string, build: string }} page
 * @param {(share: number) => void} progress
 * @returns {Promise<WorkerStart & { rest: Promise<[string, Blob][]>, loadExtras: () => Promise<[string, Blob][]> }>}
 */
export async function loadFiles(notebook, page, progress) {
  // The query gets past a browser's copy of an earlier build.
  /** @type {{ build: string, packs: { name: string, length: number }[], neededToStart: number, extras: string }} */
  const index = await loadValue(`assets/runtime/index.js?${page.build}`);
  const name = notebook.replace(/\.ipynb$/i, "").split("/").map(encodeURIComponent).join("/");
  const workspace = new Map(await loadPack(`${name}.files.js?${page.key}`));
  if (index.build !== page.build || await workspace.get("key")?.text() !== page.key) throw new Error(REBUILT);

  const total = index.packs.reduce((sum, pack) => sum + pack.length, 0);
  let loaded = 0;
  let isAbandoned = false;
  const loadPacks = async (/** @type {typeof index.packs} */ waiting) => {
    /** @type {[string, Blob][]} */
    const files = [];
    // Two at a time keep the line busy, and still end one by one for the progress bar.
    await Promise.all([0, 1].map(async () => {
      for (let pack = waiting.shift(); pack; pack = waiting.shift()) {
        files.push(...await loadPack(`assets/runtime/${pack.name}`).catch((error) => {
          waiting.length = 0;
          isAbandoned = true;
          throw error;
        }));
        if (!isAbandoned) progress((loaded += pack.length) / total);
      }
    }));
    return files;
  };
  const runtime = new Map(await loadPacks(index.packs.slice(0, index.neededToStart)));
  const rest = loadPacks(index.packs.slice(index.neededToStart));
  return { runtime, workspace, rest, loadExtras: () => loadPack(`assets/runtime/${index.extras}`) };
}
