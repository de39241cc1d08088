// Starts .NET in a web worker, as a notebook or as its kernel; see Browser/Worker.cs. It is run from a Blob and is handed
// every file, because a page opened from disk can neither start a worker from a file nor fetch one.

const ROOT = "/book";
const TOOL = "MalariaNotebooks.Cli.dll";
/** In a first run, most of the compiler's loops pass the usual 5,000 and then end, so compiling them is wasted. */
const RUNS_BEFORE_COMPILING = 50_000;

/** Where messages go: the page, or for a kernel its notebook. @type {{ postMessage(message: unknown): void }} */
let peer = self;
let complaints = "";

// With `onmessage` set, .NET would take this worker for one of its own threads.
addEventListener("message", ({ data }) => {
  peer = data.port ?? self;
  (data.port ? beKernel(data) : beNotebook(data)).catch(die);
}, { once: true });
addEventListener("error", (event) => {
  event.preventDefault();
  die(event.error ?? event.message);
});
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  die(event.reason);
});

/** @param {unknown} cause */
function die(cause) {
  peer.postMessage({ died: `${complaints} ${Reflect.get(Object(cause), "message") ?? cause}`.trim().slice(0, 500) });
}

/**
 * @param {WorkerStart} start
 * @param {object} imports What the tool calls besides `mount`.
 */
async function startDotnet({ runtime: files, workspace }, imports) {
  // .NET starts with the first few files, while the page fetches the rest.
  const firstAssemblies = [...files.keys()].filter((name) => name.startsWith("System."));
  /** @type {Promise<[string, Blob][]>} */
  const rest = new Promise((resolve) => addEventListener("message", ({ data }) => resolve(data), { once: true }));
  const reader = new FileReaderSync();
  const file = (/** @type {string} */ name) => files.get(name) ?? new Blob();
  // A module needs a plain address of its own to resolve names against, though nothing is fetched from it.
  const moduleUrl = (/** @type {string} */ name) => "data:text/javascript," +
    encodeURIComponent(reader.readAsText(file(name)).replaceAll("import.meta.url", `"http://localhost/${name}"`));
  const assembly = (/** @type {string} */ name) => ({ name, virtualPath: name });
  const { dotnet } = await import(moduleUrl("dotnet.js"));
  const runtime = await dotnet
    .withConfig({
      mainAssemblyName: TOOL,
      globalizationMode: "invariant",
      environmentVariables: { MALARIA_HOST: "browser" },
      runtimeOptions: [`--jiterpreter-minimum-trace-hit-count=${RUNS_BEFORE_COMPILING}`],
      resources: {
        jsModuleNative: [{ name: "dotnet.native.js" }],
        jsModuleRuntime: [{ name: "dotnet.runtime.js" }],
        wasmNative: [{ name: "dotnet.native.wasm" }],
        coreAssembly: [...firstAssemblies, TOOL].map(assembly),
      },
      runtimeConfig: { runtimeOptions: { configProperties: { "System.Diagnostics.Tracing.EventSource.IsSupported": false } } },
    })
    .withModuleConfig({ err: (/** @type {string} */ line) => (complaints = `${complaints} ${line}`.slice(0, 300)), onAbort: die })
    .withResourceLoader((/** @type {string} */ type, /** @type {string} */ name) => type === "dotnetjs" ? moduleUrl(name)
      : Promise.resolve(new Response(file(name), { headers: { "content-type": "application/wasm" } })))
    .create();

  const { FS } = runtime.Module;
  /** @type {(path: string, content: Blob) => void} */
  const write = (path, content) => {
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, new Uint8Array(reader.readAsArrayBuffer(content)), { canOwn: true });
  };
  const mount = (/** @type {string} */ name) => {
    if (files.has(name) && !FS.analyzePath(`/${name}`).exists) write(`/${name}`, file(name));
    return files.has(name);
  };
  for (const [path, content] of workspace) write(`${ROOT}/${path}`, content);
  runtime.setModuleImports("worker", { mount, ...imports });
  const tool = (await runtime.getAssemblyExports(TOOL)).MalariaNotebooks.Cli.Browser.Worker;
  tool.FindAssemblies();
  for (const [name, content] of await rest) files.set(name, content);
  return { tool, write, remove: (/** @type {string} */ path) => FS.unlink(path) };
}

/** @param {WorkerStart & { port: MessagePort }} start */
async function beKernel(start) {
  addEventListener("message", ({ data: extras }) => {
    for (const [name, content] of extras) start.runtime.set(name, content);
  });
  const { tool } = await startDotnet(start, { post: (/** @type {string} */ reply) => start.port.postMessage({ reply }) });
  await tool.WarmUp(ROOT);
  start.port.onmessage = ({ data }) => {
    complaints = "";
    tool.AnswerAsKernel(data).catch(die);
  };
}

/** A kernel, from the notebook's side. The page starts and ends its worker. */
class KernelLink {
  /** @type {string[]} */
  #replies = [];
  #wake = () => {};
  /** Null while it lives. @type {string | null} */
  lastWords = null;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    port1.onmessage = ({ data }) => {
      if ("died" in data) this.end(data.died);
      else this.#replies.push(data.reply);
      this.#wake();
    };
    postMessage({ kernel: port2 }, { transfer: [port2] });
  }

  async receive() {
    while (this.#replies.length === 0 && this.lastWords === null) await new Promise((wake) => (this.#wake = () => wake(null)));
    return this.#replies.shift() ?? null;
  }

  /** @param {string} lastWords */
  end(lastWords) {
    if (this.lastWords !== null) return;
    this.lastWords = lastWords;
    this.port.close();
    this.#wake();
    postMessage({ kernel: null });
  }
}

/** @param {WorkerStart & NotebookStart} start */
async function beNotebook(start) {
  // The first kernel starts beside this worker, before it is asked for.
  const kernels = [new KernelLink()];
  const { tool, write, remove } = await startDotnet(start, {
    post: (/** @type {string} */ view) => postMessage({ view }),
    startKernel: () => (kernels.at(-1)?.lastWords === null ? kernels.length : kernels.push(new KernelLink())) - 1,
    send: (/** @type {number} */ id, /** @type {string} */ request) => kernels[id]?.port.postMessage(request),
    receive: (/** @type {number} */ id) => kernels[id]?.receive(),
    lastWords: (/** @type {number} */ id) => kernels[id]?.lastWords,
    terminate: (/** @type {number} */ id) => kernels[id]?.end(""),
  });
  tool.Open(ROOT, start.path, start.forInstructor);

  /** @type {string[]} */
  let added = [];
  /** @param {NotebookStart["stamps"]} stamps */
  const writeStamps = (stamps) => {
    added.forEach(remove);
    added = stamps.map(([name]) => `${ROOT}/data/${name}`);
    for (const [name, stamp] of stamps) write(`${ROOT}/data/${name}`, new Blob([stamp]));
  };
  writeStamps(start.stamps);
  /** @param {NotebookStart["stamps"]} stamps */
  const ChangeData = (stamps) => {
    writeStamps(stamps);
    kernels.at(-1)?.end("Its data files have changed. Run the cell again.");
  };
  const AddExtras = (/** @type {[string, Blob][]} */ extras) => extras.forEach(([name, content]) => start.runtime.set(name, content));
  addEventListener("message", async ({ data: { id, method, values } }) => {
    try {
      postMessage({ id, value: await { ...tool, ChangeData, AddExtras }[method](...values) });
    } catch (error) {
      postMessage({ id, error: error instanceof Error ? error.message : String(error) });
    }
  });
  postMessage({ id: 0 });
}
