// A file that a worker has finished starts to download by itself.

document.addEventListener("htmx:afterSettle", ({ target }) => {
  target.querySelector("a[data-start]")?.click();
});
