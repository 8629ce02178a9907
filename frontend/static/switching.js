// Switching the language of the pages loads the page again. This carries over what has been typed,
// ticked and chosen in its forms. Passwords and files are not kept.

const KEY = "switching";
const CONTROLS = "main form :is(input, textarea, select)[name]:not([type=hidden], [type=password], [type=file])";
const address = location.pathname + location.search;
const isTick = ({ type }) => type === "checkbox" || type === "radio";
// By control: its form's place on the page, its name, and for a tick its value.
let carried = new Map();

const placeOf = (form) => [...document.forms].indexOf(form);
const keyOf = (control) => JSON.stringify([placeOf(control.form), control.name, isTick(control) ? control.value : null]);

function keep() {
  const controls = [...document.querySelectorAll(CONTROLS)];
  const values = controls.map((control) => [keyOf(control), isTick(control) ? control.checked : control.value]);
  sessionStorage.setItem(KEY, JSON.stringify({ address, values: [...carried, ...values] }));
}

function restore() {
  for (const control of carried.size ? document.querySelectorAll(CONTROLS) : []) {
    const key = keyOf(control);
    if (carried.has(key)) control[isTick(control) ? "checked" : "value"] = carried.get(key);
    carried.delete(key);
  }
}

// Rows of a long list fetch their choices only as they come into view, which some never do.
function sendUnrestored({ target, formData }) {
  for (const [key, value] of carried) {
    const [place, name, tick] = JSON.parse(key);
    if (place === placeOf(target) && tick === null && !formData.has(name)) formData.append(name, value);
  }
}

try {
  const kept = JSON.parse(sessionStorage.getItem(KEY));
  sessionStorage.removeItem(KEY);
  if (kept?.address === address) carried = new Map(kept.values);
  restore();
  document.getElementById("languages")?.addEventListener("submit", keep);
  document.addEventListener("htmx:afterSwap", restore);
  document.addEventListener("formdata", sendUnrestored);
} catch {
  // Storage is switched off; the switch still works.
}
