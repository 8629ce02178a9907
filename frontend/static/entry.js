// One of the two things that can be entered in a cell: its answer, or its note. An entry turns
// typing into edits in the outbox, and knows when its field may show the server's value again.

import { tab } from "./leftovers.js";
import * as outbox from "./outbox.js";

export const same = (one, other) => one.text === other.text && !one.unsure === !other.unsure;

export class Entry {
  // `place` is {url, page, word, cell, part}.
  constructor(place) {
    this.place = place;
    // The server's value as it was when the field last showed it.
    this.saved = { text: "" };
    // The field starts with what was entered before the page was loaded, and is not saved yet.
    const earlier = outbox.at(place.url).filter(({ part, state }) => part === place.part && state !== "typing");
    this.follow(earlier.sort((one, other) => one.time - other.time).at(-1));
  }

  // Makes this the edit that the field shows; with none, it shows the server's value.
  follow(edit = null) {
    this.edit = edit;
    this.leftAt = Infinity;
    this.reflected = false;
  }

  // The edit's state in the outbox; undefined if there is no edit, or it has left the outbox.
  get state() {
    return this.edit ? outbox.get(this.edit.id)?.state : undefined;
  }

  // The edit has left the outbox, perhaps through another tab, and this tab has yet to see the result.
  get awaitsTable() {
    return Boolean(this.edit) && !this.state && !this.reflected;
  }

  get free() {
    return !this.state && !this.awaitsTable;
  }

  // The field holds an unfinished edit and nothing before it, so dropping that loses nothing else.
  get isFirstDraft() {
    return !this.edit || (this.state === "typing" && !this.edit.replaces);
  }

  noticeOutbox() {
    if (this.edit && !this.state) this.leftAt = Math.min(this.leftAt, performance.now());
  }

  // The table arrived, in reply to a request that began at `asked` and saved the edits `ids`.
  noticeTable(asked, ids) {
    if (this.edit && (this.leftAt < asked || ids.includes(this.edit.id))) this.reflected = true;
  }

  type(value, more = {}) {
    const { edit: last, state } = this;
    if (this.isFirstDraft && same(value, this.saved)) return this.discard();
    let before = { seen: [this.saved] };
    if (state === "typing") before = { seen: last.seen, replaces: last.replaces };
    else if (last) before = { seen: [...last.seen.filter((old) => !same(old, last.value)), last.value], replaces: last.id };
    this.follow(outbox.add({ ...this.place, tab, value, version: last?.version, ...before, ...more }));
    // One that is waiting may have reached the server already, so it keeps its turn.
    if (last && state !== "waiting") outbox.move(last.id, "discard");
  }

  finish() {
    if (this.edit) outbox.move(this.edit.id, "finish");
  }

  discard() {
    if (this.edit) outbox.move(this.edit.id, "discard");
    this.follow();
  }

  // Settles a conflict, this tab's or another's, with a value that replaces the server's.
  insist(conflict, value, more) {
    this.finish();
    const { theirs: text, unsure } = conflict.objection;
    const fields = { value, seen: [{ text, unsure }], replaces: conflict.id, state: "waiting" };
    this.follow(outbox.add({ ...this.place, tab, ...fields, ...more }));
    outbox.move(conflict.id, "discard");
  }
}
