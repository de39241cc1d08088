/** What the page hands a worker: files by name. */
interface WorkerStart {
  runtime: Map<string, Blob>;
  workspace: Map<string, Blob>;
}

interface NotebookStart {
  path: string;
  forInstructor: boolean;
  /** A stamp stands for each of the reader's data files, by name, so that the cells that read one go out of date with it. */
  stamps: [string, string][];
}

// The parts of a worker's globals that these scripts use. TypeScript's own list of them cannot be mixed with a page's.
declare class FileReaderSync {
  readAsText(blob: Blob): string;
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

interface ServiceWorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

interface WindowEventMap {
  install: ServiceWorkerEvent;
  activate: ServiceWorkerEvent;
  fetch: ServiceWorkerEvent;
}

interface Window {
  /** Written above the service worker by the build. */
  book: { version: string; files: string[] };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
}
