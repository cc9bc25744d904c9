// Where a run's cells do not fit side by side, one run is open and each other is a line of text.
import { all, app, on, one, onPage } from "./page.js";

/** @param {HTMLElement} cell */
function said(cell) {
  if (cell instanceof HTMLSelectElement) return cell.selectedOptions[0].text;
  const { value, placeholder } = /** @type {HTMLInputElement} */ (cell);
  return value.trim() && `${value}\u00a0${placeholder}`.trim();
}

app.summariseRuns = () => {
  if (!one('.run:is(.open, :not([data-has=""]))')) one(".run")?.classList.add("open");
  for (const line of all(".run .line")) {
    const cells = all("label > [data-column]", line.parentElement ?? line);
    line.textContent = cells.map(said).filter(Boolean).join(" · ") || (line.dataset.empty ?? "");
  }
};

onPage(app.summariseRuns);
// The cells of a shut run can still take the focus, from a key or a screen reader.
on("focusin", ".run:not(.open)", (run) => {
  one(".run.open")?.classList.remove("open");
  run.classList.add("open");
  if (!one("[data-screen]")) return;
  app.summariseRuns();
  if (!one(".line", run)?.offsetParent) document.activeElement?.scrollIntoView({ block: "nearest" });
});
on("click", ".run .line", (line) => one("[data-column]", line.parentElement ?? line)?.focus());
