// Tells the style sheet what the headline's card holds and whether it may float, and takes replies.
import { all, app, html, on, one, onPage } from "./page.js";

// At the usual text size. It grows with the text, up to a share of the screen.
const MOST_PX = 110;
const USUAL_TEXT_PX = 16;
const MOST_OF_THE_SCREEN = 0.45;
const ROOM_PX = 8;
const GAP_PX = 4;
let hasReplied = false;

/** On a wide screen the whole headline floats, in a column of its own. Elsewhere only its card. */
function floating() {
  const outcome = one(".work > .outcome");
  const isWhole = outcome && getComputedStyle(outcome).display !== "contents";
  return isWhole ? outcome : one("#headline > .card");
}

function noteContent() {
  const work = one(".work");
  if (!work) return;
  const isUnsure = Boolean(one("#headline > .unsure"));
  work.toggleAttribute("data-answered", Boolean(one("#headline [data-verdict]")));
  work.toggleAttribute("data-waiting", Boolean(one("#headline > .waiting")));
  work.toggleAttribute("data-partly", Boolean(one("#headline .partly")));
  work.toggleAttribute("data-settled", Boolean(one("#headline > *")) && !isUnsure);
  work.toggleAttribute("data-unsure", isUnsure);
  size.disconnect();
  for (const each of all(".work > .outcome, #headline > .card")) size.observe(each);
  if (hasReplied) focusAnswer();
}

/** The reply's button is gone, and the keyboard's place with it. */
function focusAnswer() {
  hasReplied = false;
  const card = one("#headline > .card");
  if (!card || document.activeElement !== document.body) return;
  card.tabIndex = -1;
  card.focus({ preventScroll: true });
}

/** @param {HTMLElement} card */
function isTooTall(card) {
  const textSize = parseFloat(getComputedStyle(html).fontSize) / USUAL_TEXT_PX;
  const most = card.matches(".card") ? MOST_PX * textSize - GAP_PX : Infinity;
  return card.offsetHeight > Math.min(most, MOST_OF_THE_SCREEN * innerHeight);
}

function noteSize() {
  const card = floating();
  const floats = card && !isTooTall(card);
  one(".work > .outcome")?.toggleAttribute("data-tall", !floats);
  html.style.setProperty("--floating", `${floats ? card.offsetHeight + GAP_PX : 0}px`);
  // A card that appears or grows must not cover the field that is being typed in.
  const field = document.activeElement;
  if (!floats || !field?.matches("form input[inputmode]")) return;
  const [over, box] = [card.getBoundingClientRect(), field.getBoundingClientRect()];
  const isCovered = box.left < over.right && box.right > over.left && box.top < innerHeight;
  if (isCovered && box.bottom > over.top) scrollBy(0, box.bottom - over.top + ROOM_PX);
}

const content = new MutationObserver(noteContent);
const size = new ResizeObserver(noteSize);
addEventListener("resize", noteSize);
onPage(() => {
  content.disconnect();
  const headline = one("#headline");
  if (headline) content.observe(headline, { childList: true });
  noteContent();
});

on("click", "[data-to-question]", () => {
  const question = one("#headline .ask");
  question?.scrollIntoView({ block: "center" });
  question?.querySelector("p")?.focus({ preventScroll: true });
});

on("click", "[data-reply]", ({ dataset }) => {
  /** @type {[string, string][]} */
  const texts = JSON.parse(dataset.reply ?? "[]");
  hasReplied = true;
  for (const [name, text] of texts) app.put(name, text);
  for (const [name] of texts) {
    one(`form[data-calculator] [name="${name}"]`)?.dispatchEvent(new Event("input", { bubbles: true }));
  }
});
