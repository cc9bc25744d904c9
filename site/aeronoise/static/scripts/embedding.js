// Inside a frame, tells the club's page how tall we are. Nothing that is typed leaves the frame.
if (isEmbedded && window !== parent) {
  const tell = () => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    parent.postMessage({ aeronoise: "height", height }, "*");
  };
  new ResizeObserver(tell).observe(document.body);
}

// The page on which a club makes its embed. What is typed into the preview becomes the presets.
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
    if (target.closest("#fleet-editor")) return;
    if (target === calculator) values = "";
    preview();
  });
  form.addEventListener("aeronoise:values", ({ detail }) => {
    if (detail === values) return;
    values = detail;
    const shown = one("#embed-preview iframe")?.contentWindow.location;
    if (!shown?.search) return preview();
    shown.replace(`${shown.pathname}${shown.search}#${values}`);
    writeCode();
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
