// Fetches the Python that a page did not start with, and pauses the page while it lacks any.
// page/loading.py is the other half.
import { app, html, isThrifty, one } from "./page.js";

/** @type {Set<string>} The archives that an import has asked for. */
const asked = new Set();
const catalogue = (/** @type {string} */ code) => (code === "en" ? [] : [`catalogue_${code}`]);

// Only a page with an early answer does without the rest, and only while no aircraft is saved.
app.wantedCode = () => {
  if (!one("#page[data-live]")) return [...asked];
  const isLight = one("#early-answer") && !app.recall("aircraft");
  return [...catalogue(html.lang), ...(isLight ? [] : ["rest"])];
};

const lacking = () => [...new Set([...app.wantedCode(), ...asked])].filter((name) => !app.has(name));

function resume() {
  if (app.hasPython || lacking().length) return;
  app.hasPython = true;
  document.dispatchEvent(new Event("aeronoise:loaded"));
  app.ready();
}

app.waitsForCode = () => {
  const names = lacking();
  if (!names.length) return false;
  app.hasPython = false;
  html.dataset.python = "loading";
  Promise.all(names.map(app.load)).then(resume, () => lacking().length && app.fail("download"));
  return true;
};

// The answer on the screen may be older than the input, so it goes.
app.pauseFor = (name) => {
  asked.add(name);
  for (const id of ["#headline", "#details"]) Object.assign(one(id) ?? {}, { innerHTML: "", written: "" });
  app.waitsForCode();
};

/**
 * For a page that seldom needs Python. Null until that is ready, which "aeronoise:ready" tells.
 * @param {string} name
 */
export function pythonModule(name) {
  for (const each of ["rest", ...catalogue(html.lang)]) asked.add(each);
  app.startPython();
  return app.isUp && !app.waitsForCode() ? app.pyimport(name) : null;
}

app.loadAhead = async () => {
  if (isThrifty) return false;
  const languages = [...document.querySelectorAll("header [lang]")];
  const names = ["rest", ...languages.flatMap((link) => catalogue(link.getAttribute("lang") ?? "en"))];
  await Promise.allSettled(names.map(app.load));
  return app.has("rest");
};

// This comes before any other listener, so that all of them find the page paused or not.
addEventListener(
  "aeronoise:page",
  () => {
    asked.clear();
    if (app.isUp && !app.waitsForCode()) queueMicrotask(resume);
  },
  true,
);
