// What every page does: the character bar, remembered switches, and sending unsaved typing.

import "./drafts.js";
import "./keys.js";
import "./reloading.js";
import * as outbox from "./outbox.js";

function showUnsent() {
  const notice = document.getElementById("unsent");
  const letter = outbox.all().find(({ page }) => page !== location.pathname);
  notice.hidden = !letter;
  if (!letter) return;
  const textContent = [...`${letter.word}: ${letter.fields.text}`].slice(0, 60).join("");
  Object.assign(notice.querySelector("a"), { href: letter.page, textContent });
  notice.querySelector("button").onclick = () => {
    outbox.drop(letter.url);
    showUnsent();
  };
}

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
outbox.events.addEventListener("outcome", showUnsent);
outbox.send().then(showUnsent);
