// Fetches a file for the offline copy, and refuses one of another build, as a host serves them in
// the middle of an upload.
export class FileChanged extends Error {}

/**
 * Hosts rewrite links and add scripts, so a page is known by the build and address that it names.
 * @param {string} path
 * @param {Blob} content
 */
async function isOurPage(path, content) {
  const tag = /<html[^>]*>/i.exec(await content.text())?.[0] ?? "";
  const said = (/** @type {string} */ name) =>
    new RegExp(`data-${name}=["']?([^"'\\s>]*)`).exec(tag)?.[1] ?? "";
  return said("build") === SETTINGS.build && said("page") === path.replace(/\/?index\.html$/, "");
}

/** @param {Blob} content */
async function hashOf(content) {
  const digest = await crypto.subtle.digest("SHA-256", await content.arrayBuffer());
  return btoa(String.fromCharCode(...new Uint8Array(digest)));
}

/**
 * A copy, since a response that was redirected may not answer a navigation.
 * @param {string} scope
 * @param {string} path
 * @param {RequestCache} cache
 */
async function checked(scope, path, cache) {
  const response = await fetch(scope + path.replace(/index\.html$/, ""), { cache });
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  const content = await response.blob();
  const hash = SETTINGS.files[path];
  const isOurs = hash ? hash === (await hashOf(content)) : await isOurPage(path, content);
  if (!isOurs) throw new FileChanged(path);
  return new Response(content, { headers: response.headers });
}

/**
 * @param {string} scope
 * @param {string} path
 */
export async function download(scope, path) {
  const response = await checked(scope, path, "default").catch(() => checked(scope, path, "reload"));
  if (!response.body || !/^assets\/(wasm|library|app|rest|catalogue_\w+)\..*bin$/.test(path)) return response;
  // What a start needs is kept unpacked. That also lets the browser keep the compiled code.
  const unpacked = new Response(response.body.pipeThrough(new DecompressionStream("gzip")));
  const headers = { "Content-Type": "application/wasm", "Aeronoise-Unpacked": "yes" };
  return new Response(await unpacked.blob(), { headers });
}
