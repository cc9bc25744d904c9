// On the embedding page: the aircraft that a webmaster picks or types, as the values of the tag.
import { judge, keepOnLanguageLinks, readFleet, writeFleet } from "./fleet.js";
import { all, app, on, one, onPage } from "./page.js";

/** @typedef {import("./fleet.js").Aircraft} Aircraft */

/** @type {Aircraft[]} */
let saved = [];

const editor = () => /** @type {HTMLElement} */ (one("#fleet-editor"));
const menu = () => /** @type {HTMLSelectElement} */ (one("#e-calculator"));
const rows = () => all("#typed-fleet > li");
const boxes = (/** @type {ParentNode} */ within) => /** @type {HTMLInputElement[]} */ (all("input", within));
const isBegun = (/** @type {HTMLElement} */ row) => boxes(row).some(({ value }) => value.trim());
const ticks = () => boxes(one("#saved-fleet") ?? editor());
const picked = () => saved.filter((_, place) => ticks()[place].checked);

/** @param {HTMLElement} row */
const typedInto = (row) => Object.fromEntries(boxes(row).map((box) => [box.dataset.key, box.value.trim()]));

/** @param {HTMLElement} row */
const emptyBox = (row) => boxes(row).find((box) => box.dataset.missing && !box.value.trim());

/**
 * @param {string} template
 * @param {string} list
 */
function append(template, list) {
  const { content } = /** @type {HTMLTemplateElement} */ (one(template));
  const made = /** @type {HTMLElement} */ (document.importNode(content, true).firstElementChild);
  one(list)?.append(made);
  return made;
}

/** @returns {Aircraft[]} Those with a noise report. "My aircraft" says why a store is unreadable. */
function savedAircraft() {
  /** @type {{version: number, keys: string[]}} */
  const known = JSON.parse(editor().dataset.saved ?? "");
  try {
    /** @type {{version: number, aircraft: Aircraft[]}} */
    const { version, aircraft } = JSON.parse(app.recall("aircraft"));
    const reported = version <= known.version ? aircraft.filter((each) => each.level) : [];
    return reported.map((each) => Object.fromEntries(["name", ...known.keys].map((key) => [key, each[key]])));
  } catch {
    return [];
  }
}

/**
 * Says what is wrong with a row, unless it is still being typed. True if it can go into the tag.
 * @param {HTMLElement} row
 * @param {boolean} isFinished
 */
function check(row, isFinished) {
  const message = /** @type {HTMLElement} */ (one(".message", row));
  const empty = emptyBox(row);
  if (empty) {
    const said = Object.assign(document.createElement("p"), { className: "error" });
    said.textContent = empty.dataset.missing ?? "";
    message.replaceChildren(...(isFinished && isBegun(row) ? [said] : []));
    return false;
  }
  const judged = judge(typedInto(row), isFinished);
  message.innerHTML = judged.message;
  return judged.isGood;
}

function keepInAddress() {
  const chosen = [["show", menu().value], ...picked().map(({ name }) => ["saved", name])];
  const typed = writeFleet(rows().filter(isBegun).map(typedInto));
  const inputs = `${new URLSearchParams(chosen)}${typed && "&"}${typed}`;
  keepOnLanguageLinks(inputs);
  try {
    history.replaceState(history.state, "", `#${inputs}`);
  } catch {
    // Safari allows only so many changes of address in a row.
  }
}

/**
 * Brings the page up to date, and gives the rows that are begun and cannot go into the tag.
 * @param {Element | null} [typing] The box whose row is not finished yet.
 */
function update(typing) {
  editor().hidden = menu().value !== editor().dataset.show;
  one("#preset-hint")?.toggleAttribute("hidden", !editor().hidden);
  if (editor().hidden) return [];
  if (rows().slice(-1).every(isBegun)) append("#typed-aircraft", "#typed-fleet");
  const good = rows().filter((row) => check(row, !row.contains(typing ?? null)));
  const detail = writeFleet([...picked(), ...good.map(typedInto)]);
  one("#embed-maker")?.dispatchEvent(new CustomEvent("aeronoise:values", { detail }));
  return rows().filter((row) => isBegun(row) && !good.includes(row));
}

function enter() {
  if (!editor() || app.isSingle) return;
  const given = new URLSearchParams(location.hash.slice(1));
  saved = savedAircraft();
  all("#saved-fleet label, #typed-fleet > li").forEach((each) => each.remove());
  one("#saved-fleet")?.toggleAttribute("hidden", !saved.length);
  for (const { name } of saved) {
    const label = append("#saved-aircraft", "#saved-fleet");
    one("span", label)?.append(name);
    boxes(label)[0].checked = given.getAll("saved").includes(name);
  }
  for (const aircraft of readFleet(given.toString())) {
    const row = append("#typed-aircraft", "#typed-fleet");
    for (const box of boxes(row)) box.value = aircraft[box.dataset.key ?? ""] ?? "";
  }
  if (![...menu().options].some(({ value }) => value === given.get("show"))) return;
  menu().value = given.get("show") ?? "";
  menu().dispatchEvent(new Event("change", { bubbles: true }));
}

/**
 * A tag that lacks an aircraft is not handed out.
 * @param {Event} event
 */
function beforeCopy(event) {
  const button = event.target instanceof Element && event.target.closest("[data-copy]");
  if (!button || editor().hidden) return;
  const [wrong] = update();
  const isEmpty = !picked().length && !rows().some(isBegun);
  if (!wrong && !isEmpty) return;
  event.stopPropagation();
  const row = wrong ?? rows()[0];
  const box = emptyBox(row) ?? boxes(row)[1];
  box.focus();
  row.scrollIntoView({ block: "center" });
  if (isEmpty) one(".message", row)?.append(editor().dataset.none ?? "");
}

/**
 * @param {HTMLElement} control
 */
function edited(control) {
  for (const status of all("[data-copy] + [role=status]")) status.textContent = "";
  update(control);
  keepInAddress();
}

onPage(enter);
on("input", "#fleet-editor input", edited);
on("change", "#embed-maker select, #e-colour", edited);
on("focusout", "#typed-fleet > li", (row, event) => {
  const next = /** @type {Element | null} */ (/** @type {FocusEvent} */ (event).relatedTarget);
  // A line that appears under the row would move the button away from the finger.
  if (!row.contains(next) && !next?.matches("[data-copy]")) update(next);
});
// The form's own "next" key knows only number boxes.
addEventListener(
  "keydown",
  (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement && event.target.dataset.key)) return;
    event.preventDefault();
    event.stopPropagation();
    const inOrder = rows().flatMap(boxes);
    inOrder[inOrder.indexOf(event.target) + 1]?.focus();
  },
  true,
);
addEventListener("click", beforeCopy, true);
document.addEventListener("aeronoise:ready", () => editor() && !app.isSingle && update(document.activeElement));
