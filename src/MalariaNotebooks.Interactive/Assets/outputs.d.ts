interface ChartLayout {
  width?: number;
  height?: number;
  title?: unknown;
  margin?: { t: number };
  /** `heading` is the height that the title takes. */
  meta?: { heading?: number };
  font?: object;
  shapes?: { label?: { font?: object } }[];
  [setting: string]: unknown;
}

interface Trace {
  type?: unknown;
}

interface Chart {
  data: Trace[];
  layout: ChartLayout;
  narrow?: ChartLayout;
}

interface Window {
  Plotly: {
    react(element: HTMLElement, data: object[], layout: ChartLayout, config: object): Promise<unknown>;
    purge(element: HTMLElement): void;
    toImage(chart: object, options: object): Promise<string>;
  };
  malariaOutputs: {
    draw(root: Element | Document): Promise<void>;
    /** Set by a page with a live kernel. Null means "use the stored frames". */
    liveSlider?: (sliderId: string, values: number[], element: HTMLElement) => Promise<string | null>;
  };
}
