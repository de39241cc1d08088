// The page's two workers: one holds the notebook, and the other, which is replaced as often as need be, runs its cells.

/** By then the first result is on the page, so fetching the extras delays nothing. */
const EXTRAS_AFTER_MS = 15_000;

const couldNotRun = (/** @type {string} */ cause) =>
  new Error(`C# could not run in this page. Reload it, or try a newer browser; your edits are kept. (${cause})`);

export class Workers {
  /** @type {Map<number, { resolve: (value: any) => void, reject: (error: Error) => void }>} */
  #calls = new Map();
  #lastCall = 0;
  #notebook;
  /** @type {Worker | undefined} */
  #kernel;
  /** @type {Error | undefined} */
  #failure;
  #loadExtras;
  /** @type {Promise<[string, Blob][]> | undefined} */
  #extras;

  /**
   * @param {Awaited<ReturnType<typeof import("./packs.js").loadFiles>>} loaded
   * @param {NotebookStart} notebook
   * @param {{ added: () => [string, Blob][], changed: (view: import("./api.js").NotebookView) => void }} page
   */
  constructor({ rest, loadExtras, ...files }, notebook, page) {
    const script = URL.createObjectURL(new Blob([files.runtime.get("worker.js") ?? ""], { type: "text/javascript" }));
    /** @type {Promise<void>} */
    this.ready = new Promise((resolve, reject) => this.#calls.set(0, { resolve, reject }));
    this.#loadExtras = loadExtras;
    /** @type {(kernel: Worker, port: MessagePort) => Promise<void>} */
    const startKernel = async (kernel, port) => {
      const added = page.added();
      const needsExtras = added.length > 0 || [...files.workspace.keys()].some((path) => /\.xlsx?$/i.test(path));
      kernel.postMessage({ ...files, workspace: new Map([...files.workspace, ...added]), port }, [port]);
      kernel.postMessage([...await rest.catch(() => []), ...needsExtras ? await this.addExtras() : []]);
      setTimeout(async () => kernel.postMessage(await this.addExtras()), EXTRAS_AFTER_MS);
    };
    this.#notebook = new Worker(script);
    this.#notebook.onerror = (event) => this.#fail(couldNotRun(event.message));
    this.#notebook.onmessage = ({ data }) => {
      if ("view" in data) return page.changed(JSON.parse(data.view));
      if ("died" in data) return this.#fail(couldNotRun(data.died));
      if ("kernel" in data) {
        this.#kernel?.terminate();
        this.#kernel = data.kernel ? new Worker(script) : undefined;
        return this.#kernel && startKernel(this.#kernel, data.kernel);
      }
      const call = this.#calls.get(data.id);
      this.#calls.delete(data.id);
      return "error" in data ? call?.reject(new Error(data.error)) : call?.resolve(data.value);
    };
    this.#notebook.postMessage({ ...files, ...notebook });
    rest.then((more) => this.#notebook.postMessage(more), (error) => this.#fail(error));
  }

  /**
   * @template T
   * @param {string} method One of those that Browser/Worker.cs exports.
   * @param {unknown[]} values
   * @returns {Promise<T>}
   */
  call(method, ...values) {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      this.#calls.set(++this.#lastCall, { resolve, reject });
      this.#notebook.postMessage({ id: this.#lastCall, method, values });
    });
  }

  /**
   * Fetches the parts of the runtime for a reader's files and for HTML, and gives them to the notebook's worker.
   * If they cannot be had, whatever needs them fails and names them, and the next call tries again.
   */
  addExtras() {
    return this.#extras ??= this.#loadExtras().then(async (extras) => {
      await this.ready;
      await this.call("AddExtras", extras);
      return extras;
    }).catch(() => {
      this.#extras = undefined;
      return [];
    });
  }

  /** @param {Error} cause */
  #fail(cause) {
    this.#failure ??= cause;
    this.#notebook.terminate();
    this.#kernel?.terminate();
    for (const call of this.#calls.values()) call.reject(this.#failure);
    this.#calls.clear();
  }
}
