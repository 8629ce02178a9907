// Runs in each tab of test_saving_at_random.py. It logs what a field or a button showed in the very
// instant that a person acted on it, since a reply may change that at any other.

const read = () => JSON.parse(sessionStorage.getItem("log") ?? "[]");
const log = (what, field, text) => sessionStorage.setItem("log", JSON.stringify([...read(), [what, field.ariaLabel, text]]));
const isSuggested = (field) => /predicted|doubtful/.test(field.parentElement.dataset.state);
let suggested = [];

window.takeLog = () => [read(), sessionStorage.removeItem("log")][0];

// A conflict's buttons and the remarks on waiting edits show their texts, and so do the fields.
window.onShow = (label) => {
  const root = document.querySelector(`[aria-label="${label}"]`).parentElement;
  const fields = [...root.querySelectorAll("textarea, input")].filter((field) => field.matches("input") || !isSuggested(field));
  return [...fields.map(({ value }) => value), root.querySelector(".remarks").innerText].join(" ");
};

addEventListener("beforeinput", ({ target }) => log("replaced", target, target.value), true);
addEventListener("keydown", () => (suggested = [...document.querySelectorAll("textarea")].filter(isSuggested)), true);
addEventListener("keydown", ({ key }) => {
  const accepted = suggested.filter((field) => key === "Enter" && field.parentElement.dataset.state === "typed");
  for (const field of accepted) log("accepted", field, field.value);
});
addEventListener("click", ({ target }) => {
  const button = target.closest(".objection button");
  if (!button) return;
  const [theirs, mine] = button.parentElement.querySelectorAll("button");
  const loser = button === theirs ? mine : button === mine ? theirs : null;
  if (loser) log("rejected", button.closest(".cell").querySelector("textarea"), loser.lastChild.textContent);
}, true);

// Retries and polls come five times as fast, which keeps a game short.
const sleep = setTimeout;
window.setTimeout = (act, delay, ...more) => sleep(act, delay / 5, ...more);
