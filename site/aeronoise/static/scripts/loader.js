// Downloads and starts PyScript and Pyodide, and says how far that is or why it failed.
const FIRST_ARCHIVES = ["wasm", "library", "app"];
const STALLED_AFTER_MS = 20000;
const NUMPY_WHEEL = "numpy-0-py3-none-any.whl";
const PLUGINS = "codemirror deprecations-manager donkey error py-editor py-game py-terminal";
const FIRST_LINE = "from aeronoise.page import app, loading; loading.install(); app.start()";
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
  // A sandboxed frame has no origin, and few hosts let it fetch. The single file needs no fetch.
  if (reason === "download" && origin === "null" && !app.isSingle) return app.openSingleFile();
  Object.assign(html.dataset, { python: "failed", reason });
  document.dispatchEvent(new Event("aeronoise:failed"));
};

// Pyodide waits for ever on a runtime that does not come, so we keep our own time.
function stillAlive() {
  if (html.dataset.reason === "stalled") html.dataset.python = "loading";
  if (html.dataset.python !== "loading") return;
  delete html.dataset.reason;
  clearTimeout(watchdog);
  watchdog = setTimeout(app.fail, STALLED_AFTER_MS, "stalled");
}

// PyScript logs an exception and carries on, so a script that is done but not ready has failed.
addEventListener("py:done", () => app.isUp || app.fail("error"));

app.ready = () => {
  app.isUp = true;
  if (app.waitsForCode()) return;
  clearTimeout(watchdog);
  delete html.dataset.reason;
  delete html.dataset.awaited;
  html.dataset.python = "ready";
  app.hasPython = true;
  if (waitingClick?.isConnected) waitingClick.click();
  // What can wait comes after the first answer has been painted.
  const announce = once(() => document.dispatchEvent(new Event("aeronoise:ready")));
  requestAnimationFrame(() => setTimeout(announce, 50));
  setTimeout(announce, 500);
};

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-action]");
  if (!button || app.hasPython || app.actsEarly(button)) return;
  waitingClick = button;
  app.waitForPython();
  one(".python")?.scrollIntoView({ block: "nearest" });
});

app.waitForPython = () => {
  html.dataset.awaited = "";
  app.startPython();
};

function obstacle() {
  try {
    new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
  } catch {
    return "webassembly";
  }
  return window.DecompressionStream && html.dataset.reason !== "browser" ? "" : "browser";
}

app.canRunPython = () => !obstacle();

// Pyodide fetches and compiles by address. While `task` runs, it gets what we hold already.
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

// PyScript opens IndexedDB for a package cache that we do not use, and dies where storage is
// denied. It gets a database that is always empty.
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

// PyScript loads its plugins unless they are off for MicroPython as well.
function addPyScriptTags(interpreter) {
  const plugins = PLUGINS.split(" ").map((name) => `!${name}`);
  const tag = (name, settings) => Object.assign(document.createElement(name), settings);
  document.body.append(
    tag("py-config", { hidden: true, textContent: JSON.stringify({ interpreter, plugins }) }),
    tag("mpy-config", { hidden: true, textContent: JSON.stringify({ plugins }) }),
    tag("script", { type: "py", text: FIRST_LINE }),
  );
}

app.startPython = once(async () => {
  delete html.dataset.putOff;
  html.dataset.python = "loading";
  if (obstacle()) return app.fail(obstacle());
  stillAlive();
  const styled = allStyles();
  const alsoWanted = app.wantedCode();
  const total = [...FIRST_ARCHIVES, ...alsoWanted].reduce((sum, name) => sum + SETTINGS.archives[name].bytes, 0);
  const fetched = (name) =>
    source.archive(name, (bytes) => {
      loadedShare += (0.9 * bytes) / total;
      showProgress();
      stillAlive();
    });
  const wasm = WebAssembly.compileStreaming(fetched("wasm"));
  const library = bytesOf(fetched("library"));
  // Our own code is not needed until Python is up. Over the network, it comes while that starts.
  const isKept = performance.getEntriesByType("navigation")[0]?.workerStart > 0;
  const withName = async (name) => [name, await bytesOf(fetched(name))];
  const own = Promise.resolve(isKept || wasm).then(() => Promise.all(["app", ...alsoWanted].map(withName)));
  const address = await source.modules();
  const modules = ["pyodide.js", "pyodide.asm.js"].map((name) => import(address(name)));
  const started = Promise.all([...modules, wasm, library]).then(async ([first, second]) => {
    const files = { "pyodide.asm.wasm": wasm, "python_stdlib.zip": library };
    const settings = { createPyodideModule: second.default, lockFileContents: SETTINGS.lock };
    // What Python lacks here it must report, never look for on Pyodide's CDN.
    settings.indexURL = settings.packageBaseUrl = address("");
    python = await answering(files, () => first.loadPyodide(settings)).catch(() => app.fail("error"));
    stillAlive();
    for (const [name, archive] of await own) addArchive(name, archive);
    await styled;
    return python;
  });
  // PyScript gets the interpreter that is already starting. A failure is ours to report.
  app.loadPyodide = () => new Promise((resolve) => started.then(resolve, () => {}));

  withoutIndexedDb();
  addPyScriptTags(address("interpreter.js"));
  modules.push(...[...SETTINGS.pyscript, "interpreter.js"].map((name) => import(address(name))));
  // PyScript builds this hook with eval, for workers that we never start.
  modules.push(import(address("core.js")).then(({ hooks }) => hooks.worker.onBeforeRunAsync.clear()));
  await Promise.all([wasm, own, styled, started, ...modules]).catch((error) => {
    console.error(error);
    app.fail(error instanceof WebAssembly.CompileError || error instanceof SyntaxError ? "browser" : "download");
  });
});

// page/loading.py finds the modules of those that are not on the path.
function addArchive(name, archive) {
  python.FS.writeFile(`/${name}.zip`, new Uint8Array(archive), { canOwn: true });
  if (["app", "openpyxl"].includes(name)) python.pyimport("sys").path.insert(0, `/${name}.zip`);
  added.add(name);
}

const added = new Set();
app.has = (name) => added.has(name);
app.pyimport = (name) => python.pyimport(name);

// numpy and openpyxl come on demand, with the rest of the standard library that they use.
const extras = new Map();
const NEEDS = { numpy: "more-library", openpyxl: "more-library", "more-library": "rest" };

async function install(name, onBytes) {
  const [archive] = await Promise.all([
    bytesOf(source.archive(name, onBytes)),
    NEEDS[name] && app.load(NEEDS[name]),
  ]);
  if (name !== "numpy") return addArchive(name, archive);
  const quiet = { messageCallback() {}, checkIntegrity: false };
  const load = () => python.loadPackage(`${app.root}${NUMPY_WHEEL}`, quiet);
  if (!(await answering({ [NUMPY_WHEEL]: archive }, load)).length) throw new Error(name);
}

app.load = (name) => {
  if (app.has(name)) return Promise.resolve();
  stillAlive();
  let bytes = 0;
  const onBytes = (more) => {
    stillAlive();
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
