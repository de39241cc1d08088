// Sets data-theme on the page to "dark" or "light". It is not deferred, so that a dark page never flashes white.
(() => {
  const KEY = "malaria-theme";
  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = () => (system.matches ? "dark" : "light");

  /** The reader's choice; null to follow the system. */
  let chosen = recall();

  function recall() {
    try {
      const stored = localStorage.getItem(KEY);
      return stored === "dark" || stored === "light" ? stored : null;
    } catch {
      return null;
    }
  }

  function remember() {
    try {
      if (chosen) localStorage.setItem(KEY, chosen);
      else localStorage.removeItem(KEY);
    } catch {
      // The browser keeps nothing for this site, so the choice lasts as long as the page.
    }
  }

  function apply() {
    const theme = chosen ?? systemTheme();
    if (document.documentElement.dataset.theme !== theme) document.documentElement.dataset.theme = theme;
    document.getElementById("theme-switch")?.setAttribute("aria-pressed", String(theme === "dark"));
  }

  function toggle() {
    const other = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    // Switching back to the system's theme means following the system again.
    chosen = other === systemTheme() ? null : other;
    remember();
    apply();
  }

  function catchUp() {
    chosen = recall();
    apply();
  }

  apply();
  system.addEventListener("change", apply);
  // The choice may have been made in another tab, or on a page that the reader has come back from.
  addEventListener("storage", catchUp);
  addEventListener("pageshow", (event) => event.persisted && catchUp());
  addEventListener("DOMContentLoaded", () => {
    apply();
    document.getElementById("theme-switch")?.addEventListener("click", toggle);
  });
})();
