// Runs a page until Python does: shows the early answer, and decides when Python is worth its data.
import { earlyAnswer } from "./early-answer.js";
import { app, html, isThrifty, on, one, onPage } from "./page.js";

// On its way to 72, a level is 7, which is no reason to fetch Python.
const WHILE_TYPING_MS = 3000;
const AFTER_TYPING_MS = 300;
const ONE_FRAME_MS = 16;
/** @type {import("./early-answer.js").Program | null} */
let program = null;
/** @type {string | undefined} */
let firstPage;
let isSure = true;
let hasChosenUnit = false;
let timer = 0;

const isPutOff = () => "putOff" in html.dataset;

/**
 * As Python writes, so that a screen reader is not told the same again when that takes over.
 * @param {string} selector
 * @param {string} markup
 */
function write(selector, markup) {
  const element = /** @type {HTMLElement & {written?: string}} */ (one(selector));
  if ((element.written ?? "") !== markup) element.innerHTML = element.written = markup;
}

function answer() {
  if (!program || app.hasPython) return;
  const early = earlyAnswer(program, JSON.parse(app.inputs()));
  write("#headline", early.headline);
  write("#details", early.details);
  isSure = early.isSure;
  if (isPutOff()) html.dataset.python = isSure ? "ready" : "loading";
}

/**
 * Python fills the menu of saved aircraft. Its place is taken now, so that nothing moves then.
 * @param {string[]} figures The keys of those that this calculator takes.
 */
function announceAircraft(figures) {
  const menu = one("#pick-aircraft");
  const stored = app.recall("aircraft");
  if (!menu || !figures.some((key) => stored.includes(`"${key}":`))) return;
  menu.replaceChildren(new Option(menu.getAttribute("aria-label") ?? "", ""));
  menu.hidden = false;
}

function startOnceSettled() {
  clearTimeout(timer);
  const focused = document.activeElement;
  // Many type the number first and choose its unit second.
  if (isSure || !isPutOff() || (focused?.matches("[data-unit]") && !hasChosenUnit)) return;
  const isTyping = focused?.matches("form input, form select");
  timer = setTimeout(app.startPython, isTyping ? WHILE_TYPING_MS : AFTER_TYPING_MS);
}

/** Python's download would compete with the first paint, and its start would block it. */
function startAfterPaint() {
  requestAnimationFrame(() => setTimeout(app.startPython, ONE_FRAME_MS));
  // A tab in the background paints nothing.
  setTimeout(app.startPython, document.hidden ? 0 : 1000);
}

function needsPython() {
  if (!isThrifty || !one(".work")) return true;
  return program ? !isSure : app.inputs() !== "{}" || html.dataset.page !== firstPage;
}

onPage(() => {
  clearTimeout(timer);
  firstPage ??= html.dataset.page;
  const data = app.hasPython ? null : one("#early-answer")?.textContent;
  program = data ? JSON.parse(data) : null;
  isSure = true;
  answer();
  if (program) announceAircraft(program.aircraft);
  if (!one("#page[data-live]") || (html.dataset.python && !isPutOff())) return;
  if (!needsPython()) return void Object.assign(html.dataset, { python: "ready", putOff: "" });
  html.dataset.python = "loading";
  if (program && isSure && one("[data-result]")) startAfterPaint();
  else app.startPython();
});

on("input", "form[data-calculator] *", (control) => {
  if (!program) return void app.startPython();
  hasChosenUnit = control.matches("[data-unit]");
  // Python's offer to convert would come long after the choice, and move the form.
  if (!app.hasPython) delete control.dataset.from;
  answer();
  startOnceSettled();
});
on("focusin", "form[data-calculator]", () => (program ? startOnceSettled() : app.startPython()));
on("focusin", "#pick-aircraft", () => app.hasPython || app.waitForPython());
on("focusout", "form[data-calculator]", () => setTimeout(startOnceSettled));

/**
 * The buttons of an early answer that can do without Python.
 * @type {Record<string, (button: HTMLElement) => void>}
 */
const ACTIONS = {
  "to-field": ({ dataset }) => one(`#f-${dataset.name}`)?.focus(),
  mine() {
    app.put("example", "");
    app.remember();
    answer();
  },
};
app.actsEarly = (button) => {
  const action = program && ACTIONS[button.dataset.action ?? ""];
  if (action) action(button);
  return Boolean(action);
};
