// The character bar types at the caret of the text field that was used last.

const FIELDS = "textarea, input[type=text], input[type=search], input:not([type])";
let field = null;

export function insert(target, text) {
  target.focus();
  target.setRangeText(text, target.selectionStart, target.selectionEnd, "end");
  target.dispatchEvent(new Event("input", { bubbles: true }));
}

function shift(bar, on) {
  bar.querySelector("[data-shift]")?.setAttribute("aria-pressed", on);
  for (const key of bar.querySelectorAll("[data-capital]")) {
    const { key: small, capital } = key.dataset;
    if (capital !== small) key.textContent = on ? capital : small;
  }
}

document.addEventListener("focusin", ({ target }) => {
  if (target.matches(FIELDS)) field = target;
});

// Keeps the focus, and with it a phone's keyboard, in the field.
document.addEventListener("mousedown", (event) => {
  if (event.target.closest(".keys")) event.preventDefault();
});

document.addEventListener("click", ({ target }) => {
  const key = target.closest(".keys button");
  if (!key) return;
  const bar = key.parentElement;
  const shifted = Boolean(bar.querySelector("[data-shift][aria-pressed=true]"));
  shift(bar, "shift" in key.dataset && !shifted);
  const into = field?.isConnected ? field : bar.closest("form, main").querySelector(FIELDS);
  if (into && key.dataset.key) insert(into, (shifted && key.dataset.capital) || key.dataset.key);
});
