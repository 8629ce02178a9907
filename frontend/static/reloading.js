// A page that polls for a job is told to reload when the job ends. That must neither cancel the
// way to another page nor wipe a form, so then the order is ignored, and the next poll repeats it.

// A link may turn out to be a download, or be stopped, and then the page stays.
const LEAVING_MS = 15_000;
const edited = new Set();
let leftAt = -Infinity;

function leave(event) {
  if (!event.defaultPrevented) leftAt = performance.now();
}

// Safari on phones has no beforeunload.
window.addEventListener("beforeunload", leave);
window.addEventListener("submit", leave);
window.addEventListener("click", (event) => event.target.closest("a[href]") && leave(event));
document.addEventListener("input", ({ target }) => edited.add(target));

document.addEventListener("htmx:beforeOnLoad", (event) => {
  const polled = event.target.matches("[hx-trigger^=every], [hx-trigger^=load]");
  if (!polled || !event.detail.xhr.getResponseHeader("HX-Refresh")) return;
  const leaving = performance.now() - leftAt < LEAVING_MS;
  if (leaving || [...edited].some((field) => field.isConnected)) event.preventDefault();
});
