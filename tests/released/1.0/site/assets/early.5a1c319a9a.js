(() => {
"use strict";
const SETTINGS = {"languages": ["en", "fr", "de"], "language": "", "file": "aeronoise-offline.html"};
const html = document.documentElement;
const root = new URL(html.dataset.root, location.href);
const isSingle = "single" in html.dataset;
const wanted = navigator.languages.map((tag) => tag.slice(0, 2).toLowerCase());
const language =
SETTINGS.language || wanted.find((code) => SETTINGS.languages.includes(code)) || "en";
function openSingleFile() {
const inputs = location.hash.length > 1 ? `&${location.hash.slice(1)}` : "";
const page = html.dataset.page || language;
location.replace(`${root}${SETTINGS.file}${location.search}#page=${page}${inputs}`);
}
window.aeronoise = { root, isSingle, language, openSingleFile };
html.classList.add("scripted");
const options = new URLSearchParams(location.search);
html.classList.toggle("embedded", options.has("embed"));
html.classList.toggle("light", options.has("embed") && options.get("scheme") !== "auto");
html.classList.toggle("single", isSingle);
if (/^[0-9a-f]{6}$/i.test(options.get("colour"))) {
html.style.setProperty("--brand", `#${options.get("colour")}`);
}
if (!isSingle && location.protocol === "file:") openSingleFile();
else if (!isSingle && !html.dataset.page) {
location.replace(`${root}${language}/${location.search}${location.hash}`);
}
})();
