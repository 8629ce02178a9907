// The table editor's keyboard, and the dock of tools for the cell that is being worked on.

import { insert } from "./keys.js";
import { ABSENT, wording } from "./remarks.js";
import * as sending from "./sending.js";
import { Table } from "./table.js";

const byId = (id) => document.getElementById(id);
const [editor, tools, accept] = ["editor", "tools", "accept"].map(byId);
const dock = editor.querySelector(".dock");
const table = new Table(editor, JSON.parse(byId("state").textContent));
const cellOf = (node) => table.cells.find((cell) => cell.root.contains(node));
const isSettled = ({ known }) => known.version || known.state === "absent";
// A first table's cells, the most revealing first, and those that Enter has been pressed in.
const leading = JSON.parse(byId("leading").textContent).map((id) => table.cells.find((cell) => cell.id === `${id}`));
const passed = new Set();
let current = null;
let pointing = false;

const isLed = () => leading.length && !document.documentElement.classList.contains("in-order");

// What Boas is already sure of reveals nothing, and waits to be checked in the table's own order.
function nextOpen() {
  const isOpen = (cell) => !passed.has(cell) && !cell.answer.edit && !isSettled(cell);
  const revealing = isLed() && leading.find((cell) => isOpen(cell) && cell.known.state !== "predicted");
  return revealing || table.cells.find(isOpen);
}

const commands = {
  confirm(cell) {
    // Enter in a note saves the note, and says nothing of the suggestion above it.
    if (cell.suggested && document.activeElement !== cell.noteField) {
      if (!cell.mayAccept()) return;
      cell.keepAnswer();
    }
    cell.commit();
    passed.add(cell);
    const next = isLed() ? nextOpen() : table.cells[table.cells.indexOf(cell) + 1];
    (next?.field ?? (accept.hidden ? byId("onward") : accept)).focus();
  },
  variant({ field }) {
    field.setSelectionRange(field.value.length, field.value.length);
    insert(field, "\n");
  },
  absent(cell) {
    cell.field.value = ABSENT;
    cell.keepAnswer();
    commands.confirm(cell);
  },
  unsure(cell) {
    cell.field.focus();
    if (!cell.mayAccept()) return;
    cell.unsure = !cell.unsure;
    cell.keepAnswer();
    // In an empty field the mark waits for the form.
    if (cell.field.value.trim()) cell.commit();
    showTools();
  },
  note: (cell) => cell.openNote().focus(),
};

// Enter has moved on by the time that the server objects, so the cell may be out of sight.
function showTrouble() {
  const field = table.cells.find((cell) => cell.objected)?.field;
  const text = sending.stalled?.status === 401 ? wording.signedOut : field && `${field.ariaLabel}: ${wording.failed}`;
  byId("trouble").hidden = !text;
  const link = byId("trouble").firstElementChild;
  if (text && link.textContent !== text) Object.assign(link, { textContent: text, href: field ? `#${field.id}` : "" });
}

function showProgress() {
  const answered = table.cells.filter(isSettled).length;
  byId("count").textContent = wording.count.replace("{done}", answered).replace("{total}", table.cells.length);
  if (accept) {
    const onward = byId("onward");
    const leaving = document.activeElement === accept;
    accept.hidden = !table.cells.some((cell) => cell.suggested);
    onward.classList.toggle("primary", answered === table.cells.length);
    if (leaving && accept.hidden) onward.focus();
  }
}

function showTools() {
  showTrouble();
  showProgress();
  tools.hidden = !current;
  if (!current) return;
  const { reason = "", rules = [] } = current.answer.edit ? {} : current.shown;
  const title = Object.assign(document.createElement("strong"), { textContent: current.field.ariaLabel });
  const spelled = rules.length ? ` ${wording.rules} \u2066${rules.join(";  ")}\u2069` : "";
  byId("reason").replaceChildren(title, ` ${reason}${spelled}`);
  if (!accept) return;
  tools.querySelector("[data-command=confirm]").textContent = `${current.suggested ? wording.right : wording.next} ↵`;
  tools.querySelector("[data-command=unsure]").setAttribute("aria-pressed", current.unsure);
}

// Up and down stay in the column, and leave a field only from its first or last line.
function step(cell, down) {
  const { value, selectionStart, selectionEnd } = cell.field;
  if ((down ? value.slice(selectionEnd) : value.slice(0, selectionStart)).includes("\n")) return false;
  const column = ({ root }) => root.closest("tr").cells.length - root.closest("td").cellIndex;
  const inLine = table.cells.filter((other) => column(other) === column(cell));
  inLine[inLine.indexOf(cell) + (down ? 1 : -1)]?.field.focus();
  return true;
}

function keyInCell(event, cell) {
  const { key, target } = event;
  if (key === "Escape") tools.querySelector("[data-command]").focus();
  else if (key === "Enter" && (event.ctrlKey || event.metaKey)) {
    // After a correction the suggestions are about to change, and nobody has seen the new ones.
    if (cell.entries.some(({ state }) => state === "typing")) cell.commit();
    else table.acceptAll();
  } else if (key === "Enter") commands[event.shiftKey && target === cell.field ? "variant" : "confirm"](cell);
  else if (target !== cell.field || event.shiftKey || !["ArrowUp", "ArrowDown"].includes(key)) return false;
  else return step(cell, key === "ArrowDown");
  return true;
}

function keyInTools({ key, target }) {
  const buttons = [...tools.querySelectorAll("button")].filter((button) => button.offsetParent);
  const move = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[key];
  if (move) buttons.at((buttons.indexOf(target) + move) % buttons.length).focus();
  else if (key === "Escape" || key === "Tab") current.field.focus();
  else return false;
  return true;
}

editor.addEventListener("keydown", (event) => {
  if (event.isComposing || !accept) return;
  const cell = event.target.matches("textarea, input") && cellOf(event.target);
  if (cell ? keyInCell(event, cell) : tools.contains(event.target) && keyInTools(event)) event.preventDefault();
});

// Some phones' keyboards send no key for Enter.
editor.addEventListener("beforeinput", (event) => {
  if (event.inputType !== "insertLineBreak" || !cellOf(event.target)) return;
  event.preventDefault();
  commands.confirm(cellOf(event.target));
});

editor.addEventListener("input", ({ target, inputType }) => {
  const cell = cellOf(target);
  if (target === cell?.field) cell.keepAnswer({ erasing: /^(delete|history)/.test(inputType) });
  else cell?.keepNote();
  showTools();
});

document.addEventListener("focusin", ({ target }) => {
  if (dock.contains(target)) return;
  const cell = cellOf(target) ?? null;
  // From the keyboard, typing replaces the form. A tap puts the caret where one letter is wrong.
  if (target === cell?.field && cell !== current && !pointing) target.select();
  // The dock must not close under a pointer that is halfway through a click.
  if (cell || !pointing) current = cell;
  showTools();
  placeDock();
  if (cell && !pointing) target.scrollIntoView({ block: "nearest" });
});

editor.addEventListener("focusout", ({ target, relatedTarget }) => {
  const cell = cellOf(target) ?? (dock.contains(target) ? current : null);
  const staying = cell?.root.contains(relatedTarget) || tools.contains(relatedTarget);
  // Switching windows, perhaps to copy a letter, is not leaving the cell.
  if (!staying && document.hasFocus()) cell?.commit();
});

addEventListener("pointerdown", () => (pointing = true), true);
addEventListener("keydown", () => (pointing = false), true);
addEventListener("click", ({ target }) => {
  const pointed = pointing;
  pointing = false;
  if (!dock.contains(target) && !cellOf(document.activeElement)) current = null;
  const command = target.closest("[data-command]")?.dataset.command;
  if (command) commands[command](current);
  if (target.closest("#reason")) byId("reason").classList.toggle("whole");
  if (target === accept) table.acceptAll();
  showTools();
  // The dock may have opened over the cell halfway through the tap, and taken the click.
  if (pointed && cellOf(document.activeElement)) document.activeElement.scrollIntoView({ block: "nearest" });
});
tools.addEventListener("mousedown", (event) => event.preventDefault());
addEventListener("pagehide", () => table.cells.filter((cell) => cell.unsaved).forEach((cell) => cell.commit()));
table.addEventListener("change", showTools);

// Keeps the dock above a phone's keyboard, and the cell above the dock.
function placeDock() {
  const covered = Math.max(0, innerHeight - visualViewport.height - visualViewport.offsetTop);
  dock.style.bottom = `${visualViewport.scale > 1 ? 0 : covered}px`;
  document.documentElement.style.setProperty("--dock", `${dock.offsetHeight}px`);
}
new ResizeObserver(placeDock).observe(dock);
visualViewport.addEventListener("scroll", placeDock);
visualViewport.addEventListener("resize", () => {
  placeDock();
  current?.field.scrollIntoView({ block: "nearest" });
});

// A phone's keyboard would cover the table before it had been seen, so there only a link chooses a cell.
const linked = table.cells.find((cell) => `#${cell.field.id}` === location.hash);
const open = matchMedia("(pointer: fine)").matches && nextOpen();
if (accept) (linked ?? open)?.field?.focus();
showTools();
