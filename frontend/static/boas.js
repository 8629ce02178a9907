// What every page does: the character bar, remembered switches, and sending unsaved typing.

import "./drafts.js";
import "./keys.js";
import "./reloading.js";
import "./switching.js";
import { convertOldLetters, finishAbandonedTyping } from "./leftovers.js";
import * as outbox from "./outbox.js";
import { send } from "./sending.js";
import { showUnsent } from "./unsent.js";

// What was typed just before this page opened is usually saved within this time, and needs no notice.
const GRACE_MS = 1000;

// A button with data-switch="terms" turns the class "terms" of the page on and off.
function setSwitch(name, on) {
  document.documentElement.classList.toggle(name, on);
  for (const button of document.querySelectorAll(`[data-switch=${name}]`)) {
    button.setAttribute("aria-pressed", on);
  }
}

document.addEventListener("click", ({ target }) => {
  const name = target.closest("[data-switch]")?.dataset.switch;
  if (!name) return;
  const on = !document.documentElement.classList.contains(name);
  setSwitch(name, on);
  document.cookie = `${name}=${Number(on)}; path=/; max-age=31536000; samesite=lax`;
});

for (const name of ["terms", "keyless", "in-order"]) {
  setSwitch(name, document.cookie.split("; ").includes(`${name}=1`));
}
convertOldLetters();
finishAbandonedTyping().then(send);
setTimeout(() => {
  outbox.events.addEventListener("change", showUnsent);
  showUnsent();
}, GRACE_MS);
