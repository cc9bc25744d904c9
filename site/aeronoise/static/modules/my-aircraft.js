// On "My aircraft" the saved ones come first, unless there are none or one is being entered.
import { app, one, onPage } from "./page.js";

onPage(() => {
  const fold = one("#aircraft-form");
  if (fold && (app.inputs() !== "{}" || !app.recall("aircraft"))) fold.setAttribute("open", "");
});
