// The grammar's pages: the caret at a mistake, and printing.

const faulty = document.querySelector("[data-caret]");
if (faulty) {
  // The server counts characters, and the browser counts halves of some of them.
  const offset = [...faulty.value].slice(0, Number(faulty.dataset.caret)).join("").length;
  faulty.focus();
  faulty.setSelectionRange(offset, offset);
}

document.querySelector("[data-print]")?.addEventListener("click", () => window.print());
