(() => {
"use strict";
const SETTINGS = {"pyscript": ["core-C9KDLldu.js", "core.js", "error-D2315lOB.js"], "lock": {"info": {"abi_version": "2026_0", "arch": "wasm32", "platform": "emscripten_5_0_3", "python": "3.14.2"}, "packages": {}}, "modules": "assets/python.55e7a2eaa6/", "archives": {"wasm": {"path": "assets/wasm.19179fad19.bin", "bytes": 3528872}, "library": {"path": "assets/library.e0891be6c5.bin", "bytes": 994851}, "app": {"path": "assets/app.66967c8f0f.bin", "bytes": 324587}, "more-library": {"path": "assets/more-library.a34a4aa244.bin", "bytes": 758661}, "numpy": {"path": "assets/numpy.4391c40d45.bin", "bytes": 2081139}, "openpyxl": {"path": "assets/openpyxl.2608c31559.bin", "bytes": 315972}}};
const app = window.aeronoise;
const html = document.documentElement;
const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const isEmbedded = html.classList.contains("embedded");
app.recall = (key) => {
try {
return localStorage.getItem(`aeronoise.${key}`) ?? "";
} catch {
return "";
}
};
app.keep = (key, text) => {
try {
if (text) localStorage.setItem(`aeronoise.${key}`, text);
else localStorage.removeItem(`aeronoise.${key}`);
return true;
} catch {
return false;
}
};
function recallJson(key, otherwise) {
try {
const found = JSON.parse(app.recall(key));
return found?.constructor === otherwise.constructor ? found : otherwise;
} catch {
return otherwise;
}
}
const WASM_TYPE = { headers: { "Content-Type": "application/wasm" } };
const gunzip = (stream) =>
new Response(stream.pipeThrough(new DecompressionStream("gzip")), WASM_TYPE);
function once(make) {
let made;
return () => (made ??= make());
}
const hosted = {
address: (page, inputs) => `${app.root}${page}/${location.search}${inputs && "#"}${inputs}`,
here() {
const path = location.pathname.slice(app.root.pathname.length);
return [path.replace(/\/?(index\.html)?$/, ""), location.hash.slice(1)];
},
async page(page) {
const response = await fetch(`${app.root}${page}/`, { signal: AbortSignal.timeout(10000) });
if (!response.ok) throw new Error(`${page}: ${response.status}`);
return response.text();
},
modules: async () => (name) => `${app.root}${SETTINGS.modules}${name}`,
async archive(name, onBytes) {
const response = await fetch(app.root + SETTINGS.archives[name].path);
if (!response.ok) throw new Error(`${name}: ${response.status}`);
if (response.headers.has("Aeronoise-Unpacked")) {
onBytes(SETTINGS.archives[name].bytes);
return response;
}
const counter = new TransformStream({
transform(chunk, next) {
onBytes(chunk.length);
next.enqueue(chunk);
},
});
return gunzip(response.body.pipeThrough(counter));
},
};
function unpack(name) {
const text = document.getElementById(`packed-${name}`).textContent;
if (Uint8Array.fromBase64) return gunzip(new Blob([Uint8Array.fromBase64(text)]).stream());
const binary = atob(text);
const bytes = new Uint8Array(binary.length);
for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
return gunzip(new Blob([bytes]).stream());
}
const packedPages = once(() => unpack("pages").json());
const packedBundle = once(() => unpack("bundle").json());
const blobAddress = (text, type) => URL.createObjectURL(new Blob([text], { type }));
const single = {
address: (page, inputs) => `#page=${page}${inputs && "&"}${inputs}`,
here() {
const parts = location.hash.slice(1).split("&");
const page = parts.find((part) => part.startsWith("page="));
const name = new URLSearchParams(page).get("page")?.replace(/\/$/, "");
return [name || app.language, parts.filter((part) => part !== page).join("&")];
},
async page(page) {
const pages = await packedPages();
return pages[[page, page.slice(0, 2), app.language].find((key) => Object.hasOwn(pages, key))];
},
async modules() {
const beside = (name) => `${app.root}aeronoise/${name}`;
const imports = {};
for (const [name, code] of Object.entries((await packedBundle()).modules)) {
imports[`aeronoise/${name}`] = imports[beside(name)] = blobAddress(code, "text/javascript");
}
const map = { type: "importmap", textContent: JSON.stringify({ imports }) };
document.head.append(Object.assign(document.createElement("script"), map));
return beside;
},
async archive(name, onBytes) {
onBytes(SETTINGS.archives[name].bytes);
return unpack(name);
},
};
const source = app.isSingle ? single : hosted;
const OWN_UNIT = /[a-df-z°]|['′’"″]$/i;
const chosenFiles = new Map();
const theForm = () => one("form[data-calculator]");
const controls = (form) => all("[name]", form).filter((control) => control.type !== "file");
const unitMenu = (control) => control.closest(".field")?.querySelector("[data-unit]");
function textOf(control) {
if (control.dataset.shown === control.value) return control.dataset.exact;
const menu = unitMenu(control);
const text = control.value.trim();
return menu?.selectedIndex > 0 && text && !OWN_UNIT.test(text) ? text + menu.value : text;
}
function endConversion(control) {
delete control.dataset.shown;
control.closest(".field")?.querySelector("[data-converted]")?.removeAttribute("data-converted");
}
function put(control, text) {
endConversion(control);
if (text && !control.form.dataset.lasting) control.closest("details")?.setAttribute("open", "");
const menu = unitMenu(control);
if (menu) {
const units = [...menu.options].map((option) => option.value);
const typed = units.find((u) => text.endsWith(u) && /\d\s*$/.test(text.slice(0, -u.length)));
const liked = units.find((unit) => unit === app.likedUnit(control.name));
menu.value = menu.dataset.was = (text ? typed : liked) ?? units[0];
if (typed) text = text.slice(0, -typed.length).trim();
}
if (control.options) {
all("[data-foreign]", control).forEach((option) => option.remove());
if (text && ![...control.options].some((option) => option.value === text)) {
control.add(new Option(text));
control.lastChild.dataset.foreign = "";
}
text ||= control.dataset.default;
}
if (control.dataset.number && /^[-\d]+\.\d+$/.test(text)) {
text = text.replace(".", control.dataset.number);
}
control.value = text;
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
for (const grid of all(".grid", form)) {
const text = one("textarea", grid.parentNode);
grid.hidden = text.closest("details").open = Boolean(text.value);
if (!text.value) all("input", grid).forEach((cell) => (cell.value = ""));
}
}
function gridToText(grid) {
const quoted = (text) => (/[;"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const rows = all(".run", grid).map((run) => all("[data-column]", run));
const used = rows[0].map((_, i) => rows.some((row) => row[i].value.trim()));
const isKept = (cell, i) => used[i] || "needed" in cell.dataset;
const header = rows[0].filter(isKept).map(({ dataset: { column } }) => {
const menu = one(`[data-column-unit="${column}"]`, grid);
return menu?.selectedIndex > 0 ? `${column} (${menu.value})` : column;
});
const lines = rows.map((row) => row.filter(isKept).map((cell) => quoted(textOf(cell))));
const filled = lines.filter((cells) => cells.some(Boolean));
const table = [header, ...filled].map((cells) => cells.join(";")).join("\n");
one("textarea", grid.parentNode).value = filled.length ? table : "";
}
function noLongerExample(form, control) {
const marks = form.elements.example;
if (!marks) return;
const name = control.closest(".field:not(.table)")?.dataset.field;
let left = marks.value.split(",").filter((each) => each !== name);
if (control.type === "file" && control.name) {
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
if (unitOf) {
Object.assign(target.dataset, { from: target.dataset.was, was: target.value });
app.keep("units", JSON.stringify({ ...recallJson("units", {}), [unitOf]: target.value }));
} else {
endConversion(target);
noLongerExample(form, target);
}
if (target.type === "file") {
const isReplaced = chosenFiles.get(target.name)?.length;
if (isReplaced) all(`[data-belongs-to="${target.name}"]`, form).forEach((each) => put(each, ""));
app.keepFiles(target);
}
if (target.closest(".grid")) gridToText(target.closest(".grid"));
app.remember();
});
document.addEventListener("change", ({ target }) => {
if (target.name && unitMenu(target) && /[a-z]$/i.test(target.value.trim())) {
put(target, target.value.trim());
}
});
document.addEventListener("keydown", (event) => {
if (event.key !== "Enter" || !event.target.matches("form input[inputmode]")) return;
event.preventDefault();
const fields = all("input[inputmode]", event.target.form);
const later = fields.slice(fields.indexOf(event.target) + 1);
const next = later.find((each) => !each.closest("details:not([open]), [hidden]"));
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
app.isFilled = (run) => all("[data-column]", run).some((cell) => cell.value.trim());
app.gridToText = gridToText;
app.inputs = () => JSON.stringify(Object.fromEntries(inputs()));
app.put = (name, text) => put(theForm().elements[name], text);
const drafts = new Map();
const isPreview = Boolean(window.frameElement?.closest("#embed-preview"));
let shownInputs = null;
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
function resume(form, query) {
const last = draft(form.dataset.calculator);
const isSame = form.dataset.lasting && last.lineage && history.state?.lineage === last.lineage;
if (query && !isSame) {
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
history.replaceState({ lineage }, "", source.address(html.dataset.page, query));
} catch {
writeAddress.retry = setTimeout(() => shownInputs === query && writeAddress(query), 2000);
}
window.frameElement?.dispatchEvent(new CustomEvent("aeronoise:inputs", { detail: query }));
}
app.remember = () => {
const form = theForm();
const { calculator, lasting } = form.dataset;
const typed = inputs(form);
writeAddress(typed.toString());
const last = draft(calculator);
const isOther = lasting && last.query && last.lineage !== lineage;
if (calculator === "aircraft" || (isOther && typed.has("example"))) return;
keepDraft(calculator, typed.toString(), lineage, lasting);
};
function earlyInput(form) {
all(".grid", form).forEach((grid) => one("textarea", grid.parentNode).value || gridToText(grid));
all("input[type=file][name]", form).forEach(app.keepFiles);
return [...inputs(form)];
}
app.draft = (name) => JSON.stringify(Object.fromEntries(new URLSearchParams(draft(name).query)));
app.showHeights = (fresh) => {
const list = one("#saved-heights");
if (!list) return;
const number = new Intl.NumberFormat(html.lang === "de" ? "de-DE" : html.lang);
const stored = fresh ? JSON.parse(fresh) : recallJson("heights", []);
const heights = stored.filter((each) => each?.metres > 0 && each.feet > 0);
list.replaceChildren(
...heights.map((each) => {
const item = one("#saved-height").content.cloneNode(true);
one(".name", item).textContent = each.name;
one(".metres", item).textContent = `${number.format(each.metres)}\u00a0m`;
one(".aside", item).textContent = `${number.format(each.feet)}\u00a0ft`;
for (const remark of all("[data-if]", item)) remark.hidden = !each[remark.dataset.if];
const link = one("a", item);
link.classList.toggle("bad", Boolean(each.invalid));
link.dataset.inputs = new URLSearchParams(each.inputs);
link.href = source.address(link.dataset.page, link.dataset.inputs);
return item;
}),
);
list.closest("section").hidden = !heights.length;
};
let latestMove = 0;
for (const link of all("link:not([rel=stylesheet])")) link.setAttribute("href", link.href);
function present(query, typedEarly = []) {
const form = theForm();
shownInputs = query;
if (form) {
const resumed = new URLSearchParams(resume(form, query));
for (const [name, text] of typedEarly) resumed.set(name, text);
fill(form, resumed);
if (form.dataset.lasting && !typedEarly.length) writeAddress(inputs(form).toString());
else app.remember();
}
for (const link of all("a[data-page]")) {
link.href = source.address(link.dataset.page, link.dataset.inputs ?? "");
}
app.showHeights();
document.dispatchEvent(new Event("aeronoise:page"));
}
async function show() {
const [page, query] = source.here();
const move = ++latestMove;
if (page === html.dataset.page) {
if (query !== shownInputs) present(query);
return;
}
const text = await source.page(page).catch(() => "");
if (move !== latestMove) return;
const next = new DOMParser().parseFromString(text, "text/html");
if (next.documentElement.dataset.build !== html.dataset.build) return location.reload();
const isFirst = !html.dataset.page;
one("#page").replaceWith(one("#page", next));
html.lang = next.documentElement.lang;
html.dataset.page = next.documentElement.dataset.page;
document.title = next.title;
present(query);
scrollTo(0, 0);
if (!isFirst) one("h1").focus({ preventScroll: true });
}
function go(page, query, state = null) {
history.pushState(state, "", source.address(page, query));
shownInputs = null;
return show();
}
function clear() {
const { calculator, lasting } = theForm().dataset;
const isOther = lasting && draft(calculator).lineage !== lineage;
if (!isOther) keepDraft(calculator, "", "", lasting);
app.forgetFiles();
go(html.dataset.page, "");
}
document.addEventListener("click", (event) => {
if (event.target.closest("[data-clear]")) return clear();
const link = event.target.closest("a[data-page]");
if (!link || link.target || event.ctrlKey || event.metaKey || event.shiftKey) return;
event.preventDefault();
const carried = "carry" in link.dataset && theForm() ? inputs().toString() : "";
go(link.dataset.page, link.dataset.inputs ?? carried, carried ? { lineage } : null);
});
addEventListener("popstate", show);
addEventListener("hashchange", show);
app.go = async (name, json, keep) => {
const query = new URLSearchParams(JSON.parse(json)).toString();
const of = (keep === "add" && draft(name).lineage) || newLineage();
if (keep) keepDraft(name, query, of, Boolean(app.recall(`test.${name}`)));
await go(`${html.lang}/${name}`, query, { lineage: of });
if (keep && theForm()) app.remember();
};
const FIRST_ARCHIVES = ["wasm", "library", "app"];
const STALLED_AFTER_MS = 20000;
const NUMPY_WHEEL = "numpy-0-py3-none-any.whl";
const PLUGINS = "codemirror deprecations-manager donkey error py-editor py-game py-terminal";
const FIRST_LINE = "from aeronoise.page.app import start; start()";
let loadedShare = 0;
let watchdog;
let waitingClick;
let python;
const bytesOf = async (response) => (await response).arrayBuffer();
function showProgress() {
for (const bar of all(".starting progress")) bar.value = loadedShare;
}
app.fail = (reason) => {
const { python: state, reason: earlier } = html.dataset;
if (state === "ready" || (state === "failed" && earlier !== "stalled")) return;
clearTimeout(watchdog);
if (reason === "download" && origin === "null" && !app.isSingle) return app.openSingleFile();
Object.assign(html.dataset, { python: "failed", reason });
};
function stillAlive() {
if (html.dataset.reason === "stalled") html.dataset.python = "loading";
if (html.dataset.python !== "loading") return;
delete html.dataset.reason;
clearTimeout(watchdog);
watchdog = setTimeout(app.fail, STALLED_AFTER_MS, "stalled");
}
addEventListener("py:done", () => app.fail("error"));
app.ready = () => {
clearTimeout(watchdog);
delete html.dataset.reason;
html.dataset.python = "ready";
if (waitingClick?.isConnected) waitingClick.click();
const announce = once(() => document.dispatchEvent(new Event("aeronoise:ready")));
requestAnimationFrame(() => setTimeout(announce, 50));
setTimeout(announce, 500);
};
document.addEventListener("click", ({ target }) => {
if (target.closest("[data-retry]")) location.reload();
if (html.dataset.python !== "ready") waitingClick = target.closest("[data-action]") ?? waitingClick;
});
async function answering(files, task) {
const real = { fetch: window.fetch, instantiateStreaming: WebAssembly.instantiateStreaming };
window.fetch = async (address, options) => {
const name = String(address).split("/").pop();
if (!Object.hasOwn(files, name)) return real.fetch.call(window, address, options);
return { ok: true, arrayBuffer: () => files[name] };
};
WebAssembly.instantiateStreaming = async (_, imports) => {
const module = await files["pyodide.asm.wasm"];
return { module, instance: await WebAssembly.instantiate(module, imports) };
};
try {
return await task();
} finally {
window.fetch = real.fetch;
WebAssembly.instantiateStreaming = real.instantiateStreaming;
}
}
function withoutIndexedDb() {
const request = (result) => {
const pending = { result };
queueMicrotask(() => pending.onsuccess({ target: pending }));
return pending;
};
const store = { getAllKeys: () => request([]) };
const database = { transaction: () => ({ objectStore: () => store }), close() {} };
Object.defineProperty(window, "indexedDB", { value: { open: () => request(database) } });
}
function addPyScriptTags(interpreter) {
const plugins = PLUGINS.split(" ").map((name) => `!${name}`);
const tag = (name, settings) => Object.assign(document.createElement(name), settings);
document.body.append(
tag("py-config", { hidden: true, textContent: JSON.stringify({ interpreter, plugins }) }),
tag("mpy-config", { hidden: true, textContent: JSON.stringify({ plugins }) }),
tag("script", { type: "py", text: FIRST_LINE }),
);
}
const startPython = once(async () => {
html.dataset.python = "loading";
try {
new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
} catch {
return app.fail("webassembly");
}
if (!window.DecompressionStream) return app.fail("browser");
stillAlive();
const total = FIRST_ARCHIVES.reduce((sum, name) => sum + SETTINGS.archives[name].bytes, 0);
const fetched = (name) =>
source.archive(name, (bytes) => {
loadedShare += (0.9 * bytes) / total;
showProgress();
stillAlive();
});
const wasm = WebAssembly.compileStreaming(fetched("wasm"));
const library = bytesOf(fetched("library"));
const isKept = performance.getEntriesByType("navigation")[0]?.workerStart > 0;
const own = Promise.resolve(isKept || wasm).then(() => bytesOf(fetched("app")));
const address = await source.modules();
const modules = ["pyodide.js", "pyodide.asm.js"].map((name) => import(address(name)));
const started = Promise.all([...modules, wasm, library]).then(async ([first, second]) => {
const files = { "pyodide.asm.wasm": wasm, "python_stdlib.zip": library };
const settings = { createPyodideModule: second.default, lockFileContents: SETTINGS.lock };
settings.indexURL = settings.packageBaseUrl = address("");
python = await answering(files, () => first.loadPyodide(settings)).catch(() => app.fail("error"));
stillAlive();
addToPath("app", await own);
return python;
});
app.loadPyodide = () => new Promise((resolve) => started.then(resolve, () => {}));
withoutIndexedDb();
addPyScriptTags(address("interpreter.js"));
modules.push(...[...SETTINGS.pyscript, "interpreter.js"].map((name) => import(address(name))));
modules.push(import(address("core.js")).then(({ hooks }) => hooks.worker.onBeforeRunAsync.clear()));
await Promise.all([wasm, own, started, ...modules]).catch((error) => {
console.error(error);
app.fail(error instanceof WebAssembly.CompileError ? "browser" : "download");
});
});
function addToPath(name, archive) {
python.FS.writeFile(`/${name}.zip`, new Uint8Array(archive), { canOwn: true });
python.pyimport("sys").path.insert(0, `/${name}.zip`);
}
const extras = new Map();
async function install(name, onBytes) {
const [archive] = await Promise.all([
bytesOf(source.archive(name, onBytes)),
name === "more-library" || app.load("more-library"),
]);
if (name !== "numpy") return addToPath(name, archive);
const quiet = { messageCallback() {}, checkIntegrity: false };
const load = () => python.loadPackage(`${app.root}${NUMPY_WHEEL}`, quiet);
if (!(await answering({ [NUMPY_WHEEL]: archive }, load)).length) throw new Error(name);
}
app.load = (name) => {
let bytes = 0;
const onBytes = (more) => {
const bar = one(".working progress");
if (bar && name === "numpy") bar.value = (bytes += more) / SETTINGS.archives[name].bytes;
};
const forget = (error) => {
console.error(error);
extras.delete(name);
throw error;
};
if (!extras.has(name)) extras.set(name, install(name, onBytes).catch(forget));
return extras.get(name);
};
function ask(worker, question) {
const channel = new MessageChannel();
worker.postMessage(question, [channel.port2]);
return new Promise((resolve) => (channel.port1.onmessage = ({ data }) => resolve(data)));
}
const keepOffline = once(async () => {
if (app.isSingle || window !== window.top) return;
let registration;
let isUpdating = false;
async function report() {
const { active, installing, waiting } = registration;
for (const worker of [installing, waiting]) if (worker) worker.onstatechange = report;
html.toggleAttribute("data-update", Boolean(waiting && active));
if (!active) return void (html.dataset.offline = installing || waiting ? "saving" : "no");
const { build, isWhole } = await ask(active, "status");
html.dataset.offline = isWhole ? "ready" : "no";
const isOutdated = build !== html.dataset.build && navigator.serviceWorker.controller;
html.toggleAttribute("data-update", Boolean(registration.waiting || isOutdated));
}
async function register() {
try {
registration = await navigator.serviceWorker.register(`${app.root}sw.js`);
registration.onupdatefound = report;
} catch {
html.dataset.offline = "no";
return;
}
navigator.serviceWorker.oncontrollerchange = () => (isUpdating ? location.reload() : report());
report();
registration.update().catch(() => {});
}
document.addEventListener("click", ({ target }) => {
if (!target.closest("[data-apply-update]")) return;
isUpdating = true;
if (registration.waiting) registration.waiting.postMessage("take-over");
else location.reload();
});
addEventListener("online", register);
document.addEventListener("visibilitychange", () => document.hidden || register());
register();
});
document.addEventListener("click", async (event) => {
if (!app.isSingle || !event.target.closest("[data-licences]")) return;
event.preventDefault();
const href = blobAddress((await packedBundle()).licences, "text/plain;charset=utf-8");
Object.assign(document.createElement("a"), { href, download: "licences.txt" }).click();
});
if (isEmbedded && window !== parent) {
const tell = () => {
const height = Math.ceil(document.body.getBoundingClientRect().height);
parent.postMessage({ aeronoise: "height", height }, "*");
};
new ResizeObserver(tell).observe(document.body);
}
function startEmbedMaker() {
const form = one("#embed-maker");
if (!form || app.isSingle) return;
const { calculator, lang, colour } = form.elements;
let values = "";
const attributes = () => ({
src: `${app.root}embed.js`,
"data-calculator": calculator.value,
"data-lang": lang.value,
"data-colour": colour.value,
"data-title": JSON.parse(calculator.selectedOptions[0].dataset.titles)[lang.value],
...(values && { "data-values": values }),
});
function element(tag, settings) {
const made = document.createElement(tag);
for (const [name, value] of Object.entries(settings)) made.setAttribute(name, value);
return made;
}
function writeCode() {
const page = `${app.root}${lang.value}/${calculator.value}/`;
const src = `${page}?embed&colour=${colour.value.slice(1)}${values && "#"}${values}`;
const title = attributes()["data-title"];
const frame = { src, title, width: "100%", height: 900, loading: "lazy", frameborder: 0 };
one("#embed-script").value = element("script", { ...attributes(), async: "" }).outerHTML;
one("#embed-frame").value = element("iframe", frame).outerHTML;
}
function preview() {
const script = element("script", attributes());
script.onload = () => {
const frame = script.nextElementSibling;
frame?.addEventListener("aeronoise:inputs", ({ detail }) => ((values = detail), writeCode()));
};
one("#embed-preview").replaceChildren(script);
writeCode();
}
form.addEventListener("change", ({ target }) => {
if (target === calculator) values = "";
preview();
});
for (const button of all("[data-copy]")) {
button.onclick = async () => {
const code = one(button.dataset.copy);
code.select();
await (navigator.clipboard?.writeText(code.value) ?? document.execCommand("copy"));
button.nextElementSibling.textContent = button.dataset.done;
};
}
preview();
}
const OFFLINE_AFTER_MS = 1500;
document.addEventListener("aeronoise:page", () => {
showProgress();
startEmbedMaker();
if (one("#page").dataset.live) startPython();
else if (!html.dataset.python) setTimeout(keepOffline, OFFLINE_AFTER_MS);
});
document.addEventListener("aeronoise:ready", () => setTimeout(keepOffline, OFFLINE_AFTER_MS));
if (app.isSingle && !window.DecompressionStream) html.dataset.reason = "browser";
else if (app.isSingle) show();
else if (location.protocol !== "file:") present(source.here()[1], theForm() ? earlyInput(theForm()) : []);
})();
