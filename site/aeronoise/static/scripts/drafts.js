// Keeps a form's input in the address, and as a draft for the next time its page is opened.
// A whole test's draft is stored; the others last as long as the tab.
const drafts = new Map();
// A club's preview must neither show nor change the test of the person who makes the embed.
const isPreview = Boolean(window.frameElement?.closest("#embed-preview"));
let shownInputs = null;
// Names one test through all its edits, so that Back shows it as it is now and not as it was.
let lineage = "";

function draft(name) {
  const kept = new URLSearchParams(drafts.get(name) ?? "");
  const stored = isPreview ? "" : app.recall(`test.${name}`);
  const found = stored ? new URLSearchParams(stored) : kept;
  const of = found.get("lineage");
  found.delete("lineage");
  return { query: found.toString(), lineage: of };
}

function keepDraft(name, query, of, isLasting) {
  const text = query && `${query}&lineage=${of}`;
  drafts.set(name, text);
  if (isLasting && !isPreview && !app.keep(`test.${name}`, text)) app.keep(`test.${name}`, "");
}

const newLineage = () => Math.random().toString(36).slice(2);

// A lasting form without runs is a data sheet. A test's link brings it new figures, and leaves it
// what was entered by hand, unless that is another aircraft's.
function withOwnEntries(form, query, last) {
  const [given, held] = [query, last.query].map((each) => new URLSearchParams(each));
  const isSheet = form.dataset.lasting && !one(".grid", form);
  if (!isSheet || !history.state?.lineage || !last.query || given.has("example")) return "";
  const marks = [given, held].map((each) => each.get("registration")?.replace(/\W/g, "").toLowerCase());
  if (marks[0] && marks[1] && marks[0] !== marks[1]) return "";
  for (const { name } of all("[data-own]", form)) {
    if (held.has(name) && !given.has(name)) given.set(name, held.get(name));
  }
  keepDraft(form.dataset.calculator, given.toString(), (lineage = last.lineage), true);
  return given.toString();
}

// What the form should show for the inputs of the address.
function resume(form, query) {
  const last = draft(form.dataset.calculator);
  const isSame = form.dataset.lasting && last.lineage && history.state?.lineage === last.lineage;
  if (query && !isSame) {
    const sheet = withOwnEntries(form, query, last);
    if (sheet) return sheet;
    lineage = history.state?.lineage ?? newLineage();
    return query;
  }
  lineage = last.lineage ?? newLineage();
  return last.query;
}

function writeAddress(query) {
  clearTimeout(writeAddress.retry);
  shownInputs = query;
  try {
    history.replaceState({ ...history.state, lineage }, "", source.address(html.dataset.page, query));
  } catch {
    // Safari allows only so many changes of address in a row.
    writeAddress.retry = setTimeout(() => shownInputs === query && writeAddress(query), 2000);
  }
  window.frameElement?.dispatchEvent(new CustomEvent("aeronoise:inputs", { detail: query }));
}

// A change of address costs as much as a test's answer, so within one box it waits for a pause.
const ADDRESS_PAUSE_MS = 600;
const typing = { box: null, timer: 0, isBehind: false };

function catchUpAddress() {
  const { box, timer, isBehind } = typing;
  clearTimeout(timer);
  Object.assign(typing, { box: null, isBehind: false });
  if (isBehind && box.isConnected && source.here()[0] === html.dataset.page) app.showInAddress();
}
for (const kind of ["focusout", "click", "visibilitychange"]) {
  document.addEventListener(kind, catchUpAddress, true);
}

// Chromium drops the history's state, and so the way to the draft, if the address changes while
// a reload is under way.
addEventListener("beforeunload", () => addressCanWait(null));

function addressCanWait(box) {
  const canWait = Boolean(box) && box === typing.box;
  clearTimeout(typing.timer);
  Object.assign(typing, { box, isBehind: canWait });
  if (box) typing.timer = setTimeout(catchUpAddress, ADDRESS_PAUSE_MS);
  return canWait;
}

// `box` is the one that has just been typed into, if any.
app.remember = (box = null) => {
  const form = theForm();
  const { calculator, lasting } = form.dataset;
  const typed = inputs(form);
  const last = draft(calculator);
  const isStored = last.lineage === lineage && !isPreview && app.recall(`test.${calculator}`);
  if (!addressCanWait(isStored ? box : null)) writeAddress(typed.toString());
  // Playing with the example must not cost a real test.
  const isOther = lasting && last.query && last.lineage !== lineage;
  if (calculator === "aircraft" || (isOther && typed.has("example"))) return;
  const before = isOther && app.draft(calculator);
  keepDraft(calculator, typed.toString(), lineage, lasting);
  if (before) app.replacedTest(calculator, before);
};

// On a slow link the form is on the screen, and in use, before this script is.
function earlyInput(form) {
  all(".grid", form).forEach((grid) => one("textarea", grid.parentNode).value || gridToText(grid));
  all("input[type=file][name]", form).forEach(app.keepFiles);
  return [...inputs(form)];
}

// Figures that would follow the user to the next calculator are cleared with the form.
document.addEventListener("click", ({ target }) => {
  try {
    if (target.closest("[data-clear]")) sessionStorage.removeItem("aeronoise.figures");
  } catch {
    // Where storage is denied, nothing follows.
  }
});

app.showInAddress = () => writeAddress(inputs().toString());
app.draft = (name) => JSON.stringify(Object.fromEntries(new URLSearchParams(draft(name).query)));
