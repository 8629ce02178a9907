// A form marked data-draft keeps its typing across a reload, and waits for the server before it
// leaves the page. Cells of a table have the outbox instead.

const RETRY_MS = 2000;
const KEY = `draft:${location.pathname}${location.search}`;
const form = document.querySelector("form[data-draft]");
let waiting = false;
let reachable = false;

const typedFields = () => form.querySelectorAll("textarea[name], input[name]:not([type])");

function stored(action) {
  try {
    return action(sessionStorage);
  } catch {
    return null; // Storage is full or switched off; the form still works.
  }
}

function restore() {
  const [{ type }] = performance.getEntriesByType("navigation");
  const draft = type !== "navigate" && stored((storage) => JSON.parse(storage.getItem(KEY)));
  for (const field of draft ? typedFields() : []) field.value = draft[field.name] ?? field.value;
}

function keep() {
  const draft = Object.fromEntries([...typedFields()].map(({ name, value }) => [name, value]));
  stored((storage) => storage.setItem(KEY, JSON.stringify(draft)));
}

async function submitWhenReachable(submitter) {
  const probe = { method: "HEAD", cache: "no-store", signal: AbortSignal.timeout(10 * RETRY_MS) };
  reachable = await fetch(import.meta.url, probe).then(({ ok }) => ok, () => false);
  const notice = document.getElementById("offline");
  notice.hidden = reachable;
  if (reachable) {
    form.requestSubmit(submitter);
    waiting = reachable = false;
    return;
  }
  if (!form.contains(notice)) (submitter?.parentElement ?? form).after(notice);
  setTimeout(submitWhenReachable, RETRY_MS, submitter);
}

if (form) {
  restore();
  form.addEventListener("input", keep);
  form.addEventListener("submit", (event) => {
    if (reachable) return stored((storage) => storage.removeItem(KEY));
    event.preventDefault();
    if (!waiting) submitWhenReachable(event.submitter);
    waiting = true;
  });
}
