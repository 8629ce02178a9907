// Takes up what was left behind in this browser: by a tab that was killed while someone typed in
// it, and by the first release of Boas, which stored its unsent answers in another shape.

import * as outbox from "./outbox.js";

const OLD_PREFIX = `boas:${document.body.dataset.user}:`;

// A tab with a table holds a lock of this name for as long as it lives, and signs its edits with it.
export const tab = outbox.newId();

export function claimTab() {
  navigator.locks?.request(tab, () => new Promise(() => {})).catch(() => {});
}

// Plain HTTP has no locks. There such typing stays on show, with a button that saves it.
export async function finishAbandonedTyping() {
  const typing = outbox.all().filter((edit) => edit.state === "typing" && edit.tab !== tab);
  const locks = typing.length && (await navigator.locks?.query().catch(() => null));
  if (!locks) return;
  const alive = new Set(locks.held.map(({ name }) => name));
  for (const edit of typing) if (!alive.has(edit.tab)) outbox.move(edit.id, "finish");
}

export function convertOldLetters() {
  for (const url of outbox.storedNames(OLD_PREFIX)) {
    const letter = outbox.storedValue(OLD_PREFIX + url);
    if (!letter?.fields) continue;
    const added = editsOf(letter).map(outbox.add);
    if (added.every(({ id }) => outbox.isStored(id))) localStorage.removeItem(OLD_PREFIX + url);
  }
}

// A letter holds a cell's answer and note together, with the version of the answer that was seen.
function editsOf({ url, page, word, time, stage, tried, fields }) {
  const { text, unsure, note, accepted, version } = fields;
  const cell = url.split("/").at(-2);
  // Two tabs that convert one letter give its edits the same ids, so they are saved once.
  const edit = (part, order, more) => ({
    id: `${part}-${cell}-${time}`, time: time + order, state: "waiting", url, page, word, cell, part, ...more,
  });
  const suggestionUntouched = accepted && (!text || (stage === "typing" && !tried.length));
  const seen = tried.map((earlier) => ({ text: earlier, unsure }));
  return [
    !suggestionUntouched && edit("answer", 0, { value: { text, unsure }, seen, version, accepted }),
    note && edit("note", 0.01, { value: { text: note }, seen: [{ text: "" }] }),
  ].filter(Boolean);
}
