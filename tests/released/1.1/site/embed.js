// Puts an Aeronoise calculator where this script tag stands:
//   <script src="…/embed.js" data-calculator="minimum-height" data-lang="fr" async></script>
// Optional: data-colour="#0b4f9e", data-values="level=72&height=100", data-title, data-sandbox,
// data-scheme="auto".
(() => {
  "use strict";
  const script = document.currentScript;
  const { calculator, lang, colour = "", values = "", title, sandbox, scheme } = script.dataset;
  const name = (text, otherwise) => (/^[a-z0-9-]+$/.test(text ?? "") ? text : otherwise);
  const address = new URL(`${name(lang, "en")}/${name(calculator, "minimum-height")}/`, script.src);
  address.search = `embed${colour && "&colour="}${encodeURIComponent(colour.replace("#", ""))}`;
  if (scheme === "auto") address.search += "&scheme=auto";
  address.hash = values;

  const frame = document.createElement("iframe");
  if (sandbox !== undefined) frame.sandbox = sandbox || "allow-scripts";
  Object.assign(frame, { loading: "lazy", title: title || "Aeronoise", src: address });
  Object.assign(frame.style, { display: "block", width: "100%", height: "640px", border: "0" });
  script.after(frame);

  addEventListener("message", ({ source, origin, data }) => {
    // A sandboxed frame has no origin, so the window itself is what proves the sender.
    if (source !== frame.contentWindow || ![address.origin, "null"].includes(origin)) return;
    if (data?.aeronoise !== "height" || !Number.isFinite(data.height)) return;
    frame.style.height = `${Math.min(Math.max(data.height, 120), 50000)}px`;
  });
})();
