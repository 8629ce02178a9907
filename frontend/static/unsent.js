// The notice, on every page, of edits that are not saved and whose cells are not on that page.

import * as outbox from "./outbox.js";

const SHOWN = 3;
const notice = document.getElementById("unsent");
const list = notice.querySelector("ul");
let listed = "";

const isOnShow = ({ page, cell }) => page === location.pathname && document.getElementById(`cell-${cell}`);

function line({ id, page, cell, word, value }) {
  const item = notice.querySelector("template").content.cloneNode(true);
  const textContent = `${word}: ${value.text.replaceAll("\n", " / ") || "∅"}`;
  Object.assign(item.querySelector("a"), { href: `${page}#cell-${cell}`, textContent });
  item.querySelector("button").onclick = () => outbox.move(id, "discard");
  return item;
}

export function showUnsent() {
  const edits = outbox.all().filter((edit) => !isOnShow(edit));
  notice.hidden = !edits.length;
  notice.querySelector("output").value = edits.length > SHOWN ? `+ ${edits.length - SHOWN}` : "";
  const ids = edits.slice(0, SHOWN).map(({ id }) => id).join();
  if (ids !== listed) list.replaceChildren(...edits.slice(0, SHOWN).map(line));
  listed = ids;
}
