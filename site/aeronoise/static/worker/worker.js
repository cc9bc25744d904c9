// The service worker. It holds files of one build only, so an old rule can never meet a new page.
import { download, FileChanged } from "./download.js";

/** @typedef {"nothing" | "first" | "pages" | "all"} Want */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
const FAMILY = `aeronoise ${SCOPE} `;
const CACHE = FAMILY + SETTINGS.build;
const SETBACK = `${SCOPE}setback`;
const AT_ONCE = 6;
const FIRST_WAIT_MS = 60_000;
const LONGEST_WAIT_MS = 24 * 3_600_000;

const ALL = Object.keys(SETTINGS.files);
const isRuntime = (/** @type {string} */ path) => /^assets\/(python\.|.*\.bin$)/.test(path);
const STAND_INS = ALL.filter((path) => path.endsWith("/not-stored/index.html"));
/** @type {Record<Want, string[]>} */
const WANTED = {
  nothing: [],
  first: [...SETTINGS.first, ...STAND_INS],
  pages: ALL.filter((path) => !isRuntime(path)),
  all: ALL,
};

/** @param {string} name */
async function heldIn(name) {
  const held = (await caches.has(name)) ? await (await caches.open(name)).keys() : [];
  return new Set(held.map(({ url }) => url.slice(SCOPE.length)));
}

/** @param {Want} want */
async function missing(want) {
  const held = await heldIn(CACHE);
  return WANTED[want].filter((path) => !held.has(path));
}

/**
 * Each file is kept as it arrives, so a second try costs only what the first one lacked.
 * @param {Cache} cache
 * @param {string[]} queue
 */
async function fetchInto(cache, queue) {
  async function next() {
    for (let path; (path = queue.pop()); ) {
      // An asset's name holds its hash, so an older build's copy is as good as a new one.
      const older = path.startsWith("assets/") && (await caches.match(SCOPE + path));
      await cache.put(SCOPE + path, older || (await download(SCOPE, path)));
    }
  }
  try {
    await Promise.all(Array.from({ length: AT_ONCE }, next));
  } finally {
    queue.length = 0;
  }
}

/**
 * After a failure it waits, twice as long each time. The page can end that wait.
 * @param {Want} want
 */
async function complete(want) {
  const queue = await missing(want);
  if (!queue.length) return;
  const cache = await caches.open(CACHE);
  const last = await (await cache.match(SETBACK))?.json();
  if (last && Math.abs(Date.now() - last.at) < last.wait) throw new Error("waiting to try again");
  try {
    await fetchInto(cache, queue);
    await cache.delete(SETBACK);
  } catch (error) {
    const wait = Math.min(last ? 2 * last.wait : FIRST_WAIT_MS, LONGEST_WAIT_MS);
    const setback = { at: Date.now(), wait, isChanged: error instanceof FileChanged };
    await cache.put(SETBACK, new Response(JSON.stringify(setback)));
    throw error;
  }
}

const otherBuilds = async () =>
  (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);

// A build takes an older one's place only once it holds as much as that did.
async function install() {
  const held = (await Promise.all((await otherBuilds()).map(heldIn))).flatMap((each) => [...each]);
  const want = held.some(isRuntime) ? "all" : held.includes("licences.txt") ? "pages" : "first";
  await complete(want);
  if ((await missing(want)).length) throw new Error("the cache was emptied meanwhile");
  // An older build without its Python cannot get that from the host any more.
  if (want === "first") worker.skipWaiting();
}

async function tidy() {
  await Promise.all((await otherBuilds()).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

let fetching = Promise.resolve();

/**
 * Browsers evict caches, so the answer is looked up each time.
 * @param {Want} want
 */
async function status(want) {
  if (want !== "nothing") await (fetching = fetching.then(() => complete(want)).catch(() => {}));
  const has = async (/** @type {Want} */ part) => !(await missing(part)).length;
  const [isWhole, hasPages, hasFirst] = await Promise.all([has("all"), has("pages"), has("first")]);
  return { build: SETTINGS.build, isWhole, hasPages, hasFirst };
}

/**
 * Our page that says so, for one that is neither stored nor within reach.
 * @param {string} path
 */
async function standIn(path) {
  const codes = [path.split("/")[0], ...navigator.languages.map((tag) => tag.slice(0, 2)), "en"];
  const own = codes.map((code) => `${code}/not-stored/index.html`).find((each) => ALL.includes(each));
  const held = await caches.match(SCOPE + own, { cacheName: CACHE });
  if (!held) return Response.error();
  // Its links are relative to its own address.
  const page = (await held.text()).replace(/<head\b[^>]*>/i, (tag) => `${tag}<base href="${SCOPE}${own}">`);
  return new Response(page, { status: 503, headers: { "Content-Type": "text/html; charset=utf-8" } });
}

/**
 * @param {Request} request
 * @param {string} path
 */
async function storedOrFetched(request, path) {
  const held = await caches.match(SCOPE + path, { cacheName: CACHE });
  if (held) return held;
  return request.mode === "navigate" ? fetch(request).catch(() => standIn(path)) : fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(tidy()));
worker.addEventListener("message", (event) => {
  if (event.data === "take-over") return void worker.skipWaiting();
  // A page of release 1.0 says only "status", and means all.
  const answer = status(event.data.want ?? "all");
  event.waitUntil(answer.then((found) => event.ports[0].postMessage(found)));
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const [, address = "", search] = request.url.match(/^([^?#]*)([^#]*)/) ?? [];
  if (request.method !== "GET" || !address.startsWith(SCOPE)) return;
  const path = address.replace(/\/$/, "/index.html").slice(SCOPE.length);
  if (ALL.includes(`${path}/index.html`)) {
    event.respondWith(Response.redirect(`${address}/${search}`));
  } else if (ALL.includes(path)) {
    event.respondWith(storedOrFetched(request, path));
  }
});
