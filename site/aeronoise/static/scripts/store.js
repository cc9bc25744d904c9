// What every script shares, and the browser's storage, which may be denied or full.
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

// Otherwise a browser that is short of space may erase what the user has made.
function askToPersist() {
  if (window !== window.top || app.recall("asked-to-persist")) return;
  app.keep("asked-to-persist", "yes");
  navigator.storage?.persist?.().catch(() => {});
}

app.keep = (key, text) => {
  try {
    const isNew = text !== app.recall(key);
    if (text) localStorage.setItem(`aeronoise.${key}`, text);
    else localStorage.removeItem(`aeronoise.${key}`);
    if (text && isNew && /^(aircraft$|test\.)/.test(key)) askToPersist();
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
