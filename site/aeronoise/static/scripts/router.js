// Moves between pages by swapping their content, so that Python never starts twice.
let latestMove = 0;

// The address will change under the icons and the manifest.
for (const link of all("link:not([rel=stylesheet])")) link.setAttribute("href", link.href);

// Shows the inputs of the address, or without any, those that were last typed here.
function present(query, typedEarly = []) {
  const form = theForm();
  shownInputs = query;
  if (form) {
    const resumed = new URLSearchParams(resume(form, query));
    for (const [name, text] of typedEarly) resumed.set(name, text);
    fill(form, resumed);
    // Merely looking at a link to a test does not replace the test in progress.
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
  const [text] = await Promise.all([source.page(page), allStyles()]).catch(() => [""]);
  if (move !== latestMove) return;
  const next = new DOMParser().parseFromString(text, "text/html");
  // A page of another build must not meet this build's Python.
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
  catchUpAddress();
  shownInputs = null;
  try {
    history.pushState(state, "", source.address(page, query));
  } catch {
    // Safari allows only so many changes of address in a row, but it still follows a link.
    location.assign(source.address(page, query));
    return new Promise(() => {});
  }
  return show();
}

function clear() {
  const { calculator, lasting } = theForm().dataset;
  const isOther = lasting && draft(calculator).lineage !== lineage;
  // Clearing an example or somebody's link leads back to one's own test.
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

// `json` holds the inputs. With `keep` they become that page's draft: "add" carries the test in
// progress on, and "replace" starts another.
app.go = async (name, json, keep) => {
  const query = new URLSearchParams(JSON.parse(json)).toString();
  const of = (keep === "add" && draft(name).lineage) || newLineage();
  const before = app.draft(name);
  if (keep) keepDraft(name, query, of, Boolean(app.recall(`test.${name}`)));
  await go(`${html.lang}/${name}`, query, { lineage: of });
  if (keep && theForm()) app.remember();
  if (keep === "replace") app.replacedTest(name, before);
};
