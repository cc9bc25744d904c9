// Whatever takes the user's input away says so, and offers to bring it back.
import { all, app, on, one, onPage } from "./page.js";

/** @type {(() => void) | null} */
let undo = null;
let outlastsTyping = false;

const bar = () => /** @type {HTMLElement} */ (one("#undo"));
const calculator = () => one("form[data-calculator]")?.dataset.calculator ?? "";
const pickers = () => /** @type {HTMLInputElement[]} */ (all("input[type=file][name]"));

function withdraw() {
  undo = null;
  one("#undo p")?.remove();
}

app.offerUndo = (said, act, lasts = false) => {
  withdraw();
  [undo, outlastsTyping] = [act, lasts];
  const [line, button] = [document.createElement("p"), document.createElement("button")];
  Object.assign(button, { className: "link", textContent: bar().dataset.undo });
  line.append(said, " ", button);
  bar().append(line);
};

/** The form as it is now: its texts, and a function that puts its files back. */
function snapshot() {
  /** @type {Record<string, string>} */
  const texts = JSON.parse(app.inputs());
  const chosen = pickers().map((picker) => [...(picker.files ?? [])]);
  const restoreFiles = () =>
    pickers().forEach((picker, index) => {
      const copy = new DataTransfer();
      chosen[index].forEach((file) => copy.items.add(file));
      picker.files = copy.files;
      app.keepFiles(picker);
    });
  const examples = ["example", ...(texts.example ?? "").split(",")];
  const names = [...Object.keys(texts), ...pickers().flatMap((each) => (each.value ? each.name : []))];
  return { texts, restoreFiles, isOwn: names.some((name) => !examples.includes(name)) };
}

app.undoable = (said) => {
  const { texts, restoreFiles, isOwn } = snapshot();
  if (!isOwn) return;
  app.offerUndo(said, () => {
    restoreFiles();
    for (const control of all("form[data-calculator] [name]:not([type=file])")) {
      const name = control.getAttribute("name") ?? "";
      app.put(name, texts[name] ?? "");
    }
    app.remember();
    document.dispatchEvent(new Event("aeronoise:page"));
  });
};

app.replacedTest = (name, before) => {
  if (before === "{}" || before === app.draft(name) || name !== calculator()) return;
  app.offerUndo(bar().dataset.replaced ?? "", () => app.go(name, before, "replace"), true);
};

/**
 * Both of these lead to a new address, so the way back is the browser's own.
 * @param {Event} event
 */
function beforeClick({ target }) {
  if (!(target instanceof Element)) return;
  if (!outlastsTyping && target.closest("[data-action]")) withdraw();
  const isClear = target.closest("[data-clear]");
  if (!isClear && !target.closest("a[data-example]")) return;
  const [{ restoreFiles, isOwn }, { cleared, exampleInstead }] = [snapshot(), bar().dataset];
  const back = () => {
    restoreFiles();
    const keep = () => app.draft(calculator()) === "{}" && app.remember();
    addEventListener("popstate", keep, { once: true });
    history.back();
  };
  const offer = () => isOwn && app.offerUndo((isClear ? cleared : exampleInstead) ?? "", back);
  addEventListener("click", offer, { once: true });
}

onPage(withdraw);
document.addEventListener("aeronoise:screen", withdraw);
addEventListener("click", beforeClick, true);
addEventListener("input", () => outlastsTyping || withdraw(), true);
on("click", "#undo button", () => {
  const act = undo;
  withdraw();
  act?.();
  one("h1")?.focus({ preventScroll: true });
});
