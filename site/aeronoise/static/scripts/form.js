// Reads and fills a form as text, which has to work while Python is still loading.
// Nothing here reads a number: that is Python's.
const OWN_UNIT = /[a-df-z°]|['′’"″]$/i;
const chosenFiles = new Map();
const theForm = () => one("form[data-calculator]");
const controls = (form) => all("[name]", form).filter((control) => control.type !== "file");
const unitMenu = (control) => control.closest(".field")?.querySelector("[data-unit]");
const columnMenu = (cell) => one(`[data-column-unit="${cell.dataset.column}"]`);

// After a conversion the input shows a rounded number, while the exact one still counts.
function textOf(control) {
  if (control.dataset.shown === control.value) return control.dataset.exact;
  const text = control.value.trim();
  const menu = text && control.tagName === "INPUT" && !control.dataset.column && unitMenu(control);
  const isStated = menu && (menu.selectedIndex > 0 || control.dataset.stated === text);
  return isStated && text && !OWN_UNIT.test(text) ? text + menu.value : text;
}

function endConversion(control) {
  delete control.dataset.shown;
  delete (unitMenu(control) ?? columnMenu(control))?.dataset.from;
}

// A unit that comes from an earlier visit says so, until its menu is touched.
function markRecalled(menu, isRecalled) {
  menu.toggleAttribute("data-recalled", isRecalled);
  const note = document.getElementById(menu.getAttribute("aria-describedby"));
  if (note) note.textContent = isRecalled ? note.dataset.say.replace("%", menu.value) : "";
}

// The number stays as it is. "from" is the unit that it was typed under, for Python's offer.
function changeUnit(menu, name) {
  if (menu.value === menu.dataset.was) return;
  const from = menu.dataset.from ?? menu.dataset.was;
  for (const control of all("[data-shown]")) {
    if (menu === (unitMenu(control) ?? columnMenu(control))) delete control.dataset.shown;
  }
  Object.assign(menu.dataset, { from, was: menu.value });
  if (from === menu.value) delete menu.dataset.from;
  markRecalled(menu, false);
  if ("official" in menu.dataset) return;
  app.keep("units", JSON.stringify({ ...recallJson("units", {}), [name]: menu.value }));
}

function put(control, text) {
  endConversion(control);
  delete control.dataset.typed;
  // A value that bears on the answer is not left hidden, except among a whole test's many folds.
  const mayHide = control.form.dataset.lasting || "minor" in control.dataset;
  if (text && !mayHide) control.closest("details")?.setAttribute("open", "");
  const menu = unitMenu(control);
  let typed;
  if (menu) {
    const units = [...menu.options].map((option) => option.value);
    typed = units.find((u) => text.endsWith(u) && /\d\s*$/.test(text.slice(0, -u.length)));
    const liked = "official" in menu.dataset ? "" : app.likedUnit(control.name);
    menu.value = menu.dataset.was = (text ? typed : units.find((u) => u === liked)) ?? units[0];
    markRecalled(menu, !text && menu.selectedIndex > 0);
    if (typed) text = text.slice(0, -typed.length).trim();
  }
  if (control.options) {
    all("[data-foreign]", control).forEach((option) => option.remove());
    // A choice that does not exist stays, to be refused in words.
    if (text && ![...control.options].some((option) => option.value === text)) {
      control.add(new Option(text));
      control.lastChild.dataset.foreign = "";
    }
    text ||= control.dataset.default;
  }
  // In 1.043 the point may stand for thousands.
  if (control.dataset.number && /^(?![1-9]\d{0,2}\.\d{3}$)[-\d]+\.\d+$/.test(text)) {
    text = text.replace(".", control.dataset.number);
  }
  control.value = text;
  control.dataset.stated = typed ? text : "";
}

function inputs(form = theForm()) {
  const isDefault = (control) => control.value === control.dataset.default;
  const pairs = controls(form).map((each) => [each.name, isDefault(each) ? "" : textOf(each)]);
  return new URLSearchParams(pairs.filter(([, text]) => text));
}

function fill(form, query) {
  const given = new URLSearchParams(query);
  for (const control of controls(form)) put(control, given.get(control.name) ?? "");
  for (const control of all("input[type=file][name]", form)) {
    control.files = chosenFiles.get(control.name) ?? new DataTransfer().files;
  }
  // Until Python has laid a table out, it is shown as the text that it came as.
  for (const grid of all(".grid", form)) {
    const text = one("textarea", grid.parentNode);
    grid.hidden = text.closest("details").open = Boolean(text.value);
    if (!text.value) all("input", grid).forEach((cell) => (cell.value = ""));
    delete grid.dataset.asked;
    all("[data-recalled]", grid).forEach((menu) => markRecalled(menu, false));
  }
}

function gridToText(grid) {
  const quoted = (text) => (/[;"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const isLabel = (cell) => cell.dataset.column === "run";
  const cellsOf = (run) => all("[data-column]", run);
  const runs = all(".run", grid).filter((run) => {
    const filled = cellsOf(run).filter((cell) => cell.value.trim() && !isLabel(cell));
    return (run.dataset.has = filled.map((cell) => cell.dataset.column).join(" "));
  });
  // Once a run's number is not its place, the numbers are written down.
  const isNumbered = runs.some((run, i) => Number(run.dataset.number) !== i + 1);
  const lines = runs.map((run) =>
    cellsOf(run).map((cell) => textOf(cell) || (isNumbered && isLabel(cell) ? run.dataset.number : "")),
  );
  const first = cellsOf(one(".run", grid));
  const header = first.map((cell) => {
    const menu = columnMenu(cell);
    return cell.dataset.column + (menu?.selectedIndex > 0 ? ` (${menu.value})` : "");
  });
  const isKept = first.map((cell, i) => "needed" in cell.dataset || lines.some((line) => line[i]));
  const table = [header, ...lines].map((line) => line.filter((_, i) => isKept[i]).map(quoted).join(";"));
  one("textarea", grid.parentNode).value = runs.length ? table.join("\n") : "";
}

// The hidden field "example" lists the fields that still hold the example's figures.
function noLongerExample(form, control) {
  const marks = form.elements.example;
  if (!marks) return;
  // An edited table may still hold some of the example's runs.
  const name = control.closest(".field:not(.table)")?.dataset.field;
  let left = marks.value.split(",").filter((each) => each !== name);
  if (control.type === "file" && control.name) {
    // The example's calibrator must never calibrate a real recording, nor the other way round.
    for (const other of left.filter((each) => form.elements[each]?.type === "file")) {
      form.elements[other].value = "";
      chosenFiles.delete(other);
      left = left.filter((each) => each !== other);
    }
  }
  marks.value = left.join(",");
}

document.addEventListener("input", ({ target }) => {
  const form = target.closest("form[data-calculator]");
  if (!form || target.closest("[data-aid]")) return;
  const unitOf = target.dataset.unit ?? target.dataset.columnUnit;
  if (unitOf) changeUnit(target, unitOf);
  else {
    target.dataset.typed = "";
    endConversion(target);
    noLongerExample(form, target);
  }
  if (target.type === "file") {
    const isReplaced = chosenFiles.get(target.name)?.length;
    if (isReplaced) all(`[data-belongs-to="${target.name}"]`, form).forEach((each) => put(each, ""));
    app.keepFiles(target);
  }
  if (target.closest(".grid")) gridToText(target.closest(".grid"));
  app.remember(["text", "textarea"].includes(target.type) ? target : null);
});

// A unit typed after the number moves into the menu, so that the two never disagree.
document.addEventListener("change", ({ target }) => {
  if (target.name && unitMenu(target) && /[a-z]$/i.test(target.value.trim())) {
    put(target, target.value.trim());
    target.dataset.typed = "";
  }
});

// A phone's "next" key moves on, as its label says.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("form input[inputmode]")) return;
  event.preventDefault();
  const fields = all("input[inputmode]", event.target.form);
  const later = fields.slice(fields.indexOf(event.target) + 1);
  const inSight = later.filter((each) => !each.closest("details:not([open]), [hidden]"));
  // In a table it passes over what is filled, so that heights can follow levels from a recording.
  const next = inSight.find((each) => !(each.value && each.closest(".grid") && event.target.closest(".grid")));
  if (next) next.focus();
});

document.addEventListener("submit", (event) => event.preventDefault());

app.keepFiles = (control) => {
  const copy = new DataTransfer();
  for (const file of control.files) copy.items.add(file);
  chosenFiles.set(control.name, copy.files);
};
app.forgetFiles = () => {
  for (const control of all("input[type=file][name]")) {
    control.value = "";
    chosenFiles.delete(control.name);
  }
};
app.likedUnit = (name) => String(recallJson("units", {})[name] ?? "");
app.isFilled = (run) => Boolean(run.dataset.has);
app.gridToText = gridToText;
app.inputs = () => JSON.stringify(Object.fromEntries(inputs()));
app.put = (name, text) => put(theForm().elements[name], text);
