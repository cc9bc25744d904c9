// A test on a narrow screen: one task at a time, with its place kept in the browser's history.
import { all, app, html, on, one, onPage } from "./page.js";

const WHOLE_FORM = "whole-form";
const narrow = matchMedia("(max-width: 51.99rem)");
// Where each test was left, so that another language or a detour comes back to it.
/** @type {Map<string, string>} */
const places = new Map();

const steps = () => all("[data-step]").map((each) => each.dataset.step ?? "");
const isPaged = () => narrow.matches && !("wholeForm" in html.dataset) && steps().length > 0;
const present = () => one(".work")?.dataset.screen ?? "";
const test = () => `${one("form[data-calculator]")?.dataset.calculator} ${history.state?.lineage}`;

/** A link with runs opens on its result, and one with figures on the list of tasks. */
function opening() {
  const given = Object.keys(JSON.parse(app.inputs()));
  if (given.includes("runs")) return "result";
  return given.some((name) => one(`input[name="${name}"]`)) ? "tasks" : "aircraft";
}

/**
 * @param {string} name
 * @param {"pushState" | "replaceState"} entry
 */
function show(name, entry) {
  const work = one(".work");
  if (!work || !steps().length) return;
  if (isPaged()) {
    work.dataset.screen = name;
    places.set(test(), name);
    for (const each of all("[data-step]")) each.classList.toggle("here", each.dataset.step === name);
    try {
      history[entry]({ ...history.state, screen: name }, "");
    } catch {
      // Safari allows only so many changes of address in a row.
    }
  } else delete work.dataset.screen;
}

/**
 * Tells of a new screen. A new page tells of itself.
 * @param {() => void} change
 */
function announcing(change) {
  const before = present();
  change();
  if (present() !== before) document.dispatchEvent(new Event("aeronoise:screen"));
}

function settle() {
  if (steps().length) show(history.state?.screen ?? places.get(test()) ?? opening(), "replaceState");
}

function startAtTheTop() {
  scrollTo(0, 0);
  (one(".here > h2") ?? one("h1"))?.focus();
}

app.showScreen = (name) => {
  if (isPaged() && name && name !== present()) announcing(() => show(name, "pushState"));
};

/** @param {string} name */
function move(name) {
  app.showScreen(name);
  startAtTheTop();
}

/**
 * Python marks the tasks that ask nothing more.
 * @param {string} name
 */
const isOpen = (name) => !one(`[data-task="${name}"][data-done]`);

function following() {
  const order = steps().filter((each) => each !== "tasks");
  const isLost = present() === "result" && !one("[data-answered]");
  return order.slice(isLost ? 0 : order.indexOf(present()) + 1).find(isOpen) ?? "tasks";
}

on("click", "[data-continue]", () => {
  const wrong = one(".here [aria-invalid]");
  if (wrong?.offsetParent) wrong.focus();
  else move(following());
});

on("click", "[data-task]", ({ dataset }) => {
  if (isPaged()) return move(dataset.task ?? "");
  const heading = one(`[data-step="${dataset.task}"] > h2`);
  const above = dataset.task === "result" ? all("#headline > *") : [];
  // The headline floats, so its own place is found from what follows it.
  (above.length ? one("#task-result") : heading)?.scrollIntoView();
  scrollBy(0, -above.reduce((height, each) => height + each.offsetHeight, 0));
  (above.length ? one("#task-result") : heading)?.focus({ preventScroll: true });
});

on("click", "[data-switch-form]", () => {
  app.keep(WHOLE_FORM, html.toggleAttribute("data-whole-form") ? "yes" : "");
  announcing(() => show("tasks", "replaceState"));
  startAtTheTop();
});

// The question that the card names stands on the result's screen.
addEventListener(
  "click",
  ({ target }) => target instanceof Element && target.closest("[data-to-question]") && app.showScreen("result"),
  true,
);

/** Buttons that stand for a menu show its choice. */
function markChosen() {
  for (const button of all("[data-reply][aria-pressed]")) {
    /** @type {[string, string][]} */
    const texts = JSON.parse(button.dataset.reply ?? "[]");
    const held = (/** @type {string} */ name) => /** @type {HTMLInputElement} */ (one(`#f-${name}`)).value;
    const isChosen = texts.every(([name, text]) => held(name) === text);
    button.setAttribute("aria-pressed", String(isChosen && (texts[0][1] !== "" || button === document.activeElement)));
  }
}

if (app.recall(WHOLE_FORM)) html.dataset.wholeForm = "";
onPage(settle);
onPage(markChosen);
on("input", "form select", markChosen);
narrow.addEventListener("change", () => announcing(settle));
addEventListener("popstate", () => {
  // The router may still be fetching another page, which will then settle its own screen.
  if (history.state?.screen && places.has(test())) announcing(settle);
});
