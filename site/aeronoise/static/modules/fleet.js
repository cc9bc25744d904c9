// A fleet in an address, and the page that shows it: each aircraft's minimum height.
import { earlyAnswer } from "./early-answer.js";
import { pythonModule } from "./later-code.js";
import { all, one, onPage } from "./page.js";

/**
 * @typedef {Record<string, string>} Aircraft Its name and its figures, as texts.
 * @typedef {object} Judged
 * @property {string} card
 * @property {string} message What to tell whoever typed the figures.
 * @property {boolean} isGood Whether they give an answer.
 */

/**
 * Each `name` begins an aircraft, and the figures that follow are its own.
 * @param {string} query
 */
export function readFleet(query) {
  /** @type {Aircraft[]} */
  const fleet = [];
  for (const [key, text] of new URLSearchParams(query)) {
    if (key === "name") fleet.push({});
    if (fleet.length) fleet[fleet.length - 1][key] = text.trim();
  }
  return fleet;
}

/** @param {Aircraft[]} fleet */
export const writeFleet = (fleet) =>
  fleet
    .map(({ name, ...figures }) => [["name", name], ...Object.entries(figures).filter(([, text]) => text)])
    .map((pairs) => new URLSearchParams(pairs))
    .join("&");

/**
 * The early answer where it is sure, and otherwise Python's.
 * @param {Aircraft} aircraft
 * @param {boolean} mayStartPython
 * @returns {Judged}
 */
export function judge(aircraft, mayStartPython = true) {
  const { isSure, headline } = earlyAnswer(JSON.parse(one("#height-program")?.textContent ?? ""), aircraft);
  if (isSure) return { card: headline, message: "", isGood: true };
  if (!mayStartPython) return { card: "", message: "", isGood: false };
  const python = pythonModule("aeronoise.page.our_fleet");
  if (python) return JSON.parse(python.judged(JSON.stringify(aircraft)));
  return { card: headline, message: headline, isGood: false };
}

/** @param {Aircraft} aircraft */
function tile(aircraft) {
  const item = Object.assign(document.createElement("li"), { innerHTML: judge(aircraft).card });
  const [card, ...beneath] = item.children;
  card.prepend(Object.assign(document.createElement("h2"), { textContent: aircraft.name }));
  card.append(...beneath);
  // They would lead to a form, and there is none here.
  for (const each of all("[data-action]", item)) delete each.dataset.action;
  return item;
}

function showFleet() {
  const list = one("#our-fleet");
  if (!list) return;
  const fleet = readFleet(location.hash.slice(1));
  list.replaceChildren(...fleet.map(tile));
  one("#no-fleet")?.toggleAttribute("hidden", fleet.length > 0);
  one("#fleet-notes")?.toggleAttribute("hidden", !fleet.length);
  keepOnLanguageLinks(writeFleet(fleet));
}

/** @param {string} inputs */
export function keepOnLanguageLinks(inputs) {
  for (const link of all("header a[lang]")) link.dataset.inputs = inputs;
}

onPage(showFleet);
document.addEventListener("aeronoise:ready", showFleet);
