// One cell of the table. Each of its two fields shows this tab's unsaved edit if there is one, and
// otherwise what the server last said. The server's word never replaces what someone is working on.

import { Entry, same } from "./entry.js";
import * as outbox from "./outbox.js";
import { adviceOn, draw, element, remarkOn, wording } from "./remarks.js";
import * as sending from "./sending.js";

const SUGGESTED = ["predicted", "doubtful"];
const NOT_ASKED = { state: "empty", text: "", note: "", version: 0, warnings: [] };
// Seeing that a form has changed and reading it takes about this long. An Enter that comes sooner
// was meant for what stood there before.
const READING_MS = 1000;

export class Cell {
  constructor(root, table, known = NOT_ASKED) {
    this.root = root;
    this.table = table;
    this.id = root.dataset.id;
    this.url = `${location.pathname}cells/${this.id}/`;
    this.field = root.querySelector("textarea");
    this.remarks = root.querySelector(".remarks");
    this.noteField = null;
    const place = { url: this.url, page: location.pathname, word: table.word, cell: this.id };
    this.entries = ["answer", "note"].map((part) => new Entry({ ...place, part }));
    [this.answer, this.note] = this.entries;
    // `shown` is what the person is looking at, which lags behind `known` while they work in the cell.
    this.known = this.shown = known;
    // Someone has typed in the answer's field, and not yet left the cell.
    this.touched = false;
    this.changedAt = -Infinity;
    this.recheck = this.justSaved = false;
    this.fill("answer", this.answer.edit?.value ?? { text: known.text });
    if (this.note.edit) this.fill("note", this.note.edit.value);
    this.sync();
  }

  get unsaved() {
    return this.entries.some((entry) => entry.state);
  }

  get objected() {
    return outbox.at(this.url).some(({ state }) => state === "conflict" || state === "refused");
  }

  get suggested() {
    return !this.answer.edit && SUGGESTED.includes(this.shown.state) && this.field.value === this.shown.text;
  }

  // The server's side

  learn(known, asked, ids) {
    for (const entry of this.entries) entry.noticeTable(asked, ids);
    if (JSON.stringify(known) === JSON.stringify(this.known) && !this.entries.some((entry) => entry.edit)) return;
    this.known = known;
    this.justSaved = false;
    this.sync();
  }

  // Shows the server's value in each field that has no unsaved edit and is not being worked in.
  sync() {
    const { known, field, noteField } = this;
    for (const entry of this.entries) entry.noticeOutbox();
    // A form that is wholly selected has only been passed through, and may still be replaced.
    const hasCaret = document.activeElement === field && field.selectionEnd - field.selectionStart < field.value.length;
    if (this.answer.free && !this.touched && (!hasCaret || field.value === known.text)) this.showAnswer();
    if (this.note.free && (document.activeElement !== noteField || noteField.value === known.note)) {
      this.release(this.note, { text: known.note });
      this.fill("note", this.note.saved);
    }
    this.paint();
  }

  showAnswer() {
    const { state, text, version } = (this.shown = this.known);
    const value = { text, unsure: state === "unsure" };
    if (SUGGESTED.includes(state) && text !== this.field.value) {
      this.changedAt = Date.now();
      this.flash();
    }
    this.release(this.answer, version ? value : { text: "" });
    this.fill("answer", value);
  }

  release(entry, saved) {
    if (entry.edit) this.justSaved = same(entry.edit.value, saved);
    entry.follow();
    entry.saved = saved;
  }

  fill(part, { text, unsure = false }) {
    if (part === "answer") this.unsure = unsure;
    const field = part === "answer" ? this.field : text ? this.openNote() : this.noteField;
    if (!field || field.value === text) return;
    field.value = text;
    if (document.activeElement === field) field.select();
  }

  openNote() {
    if (!this.noteField) {
      const { readOnly } = this.field;
      this.noteField = element("input", { className: "note", dir: "auto", readOnly, placeholder: wording.note });
      this.noteField.ariaLabel = `${wording.note}: ${this.field.ariaLabel}`;
      this.remarks.before(this.noteField);
    }
    return this.noteField;
  }

  // The person's side

  // Keeps the answer on this device, without sending it yet. `erasing` is for Backspace and Undo:
  // coming back to the suggestion by those does not accept it, as typing it out does.
  keepAnswer({ erasing = false, batch, morphs } = {}) {
    const text = this.field.value;
    const value = { text, unsure: this.unsure && Boolean(text.trim()) };
    const asShown = same(value, { text: this.shown.text }) && !this.shown.version;
    const accepted = SUGGESTED.includes(this.shown.state) && text === this.shown.text;
    if (erasing && asShown && this.answer.isFirstDraft) this.answer.discard();
    else this.answer.type(value, { accepted, batch, morphs, core: this.table.core });
    Object.assign(this, { touched: true, recheck: false, justSaved: false });
    this.paint();
  }

  keepNote() {
    this.note.type({ text: this.noteField.value }, { core: this.table.core });
    this.justSaved = false;
    this.paint();
  }

  // False, with a remark that says why, if the suggestion changed too lately to have been read.
  mayAccept() {
    this.recheck = this.suggested && Math.abs(Date.now() - this.changedAt) < READING_MS;
    this.paint();
    return !this.recheck;
  }

  // Leaving a cell saves what was changed in it, and leaves a suggestion a suggestion.
  commit() {
    for (const entry of this.entries) entry.finish();
    this.touched = false;
    this.sync();
    if (this.unsaved) this.table.save();
  }

  answerWith(text, morphs) {
    this.field.value = text;
    this.keepAnswer({ morphs });
    this.commit();
    this.field.focus();
  }

  insist(conflict, value) {
    const accepted = conflict.accepted && value === conflict.value;
    this[conflict.part].insist(conflict, value, { accepted, core: this.table.core });
    this.fill(conflict.part, value);
    this.commit();
    this.field.focus();
  }

  giveUp(edit) {
    if (this[edit.part].edit?.id === edit.id) this[edit.part].discard();
    else outbox.move(edit.id, "discard");
    this.commit();
    this.field.focus();
    this.field.select();
    this.table.refresh();
  }

  push(edit, event) {
    outbox.move(edit.id, event);
    this.table.save();
    this.field.focus();
    // With only a caret in it, the field would go on showing the old form after the save.
    this.field.select();
  }

  // Drawing

  get progress() {
    if (this.objected) return "failed";
    if (this.entries.some((entry) => entry.state === "waiting")) return sending.stalled ? "waiting" : "saving";
    if (this.entries.some((entry) => entry.awaitsTable)) return "saving";
    return this.justSaved ? "saved" : "";
  }

  paint() {
    const { field, progress } = this;
    const typed = this.answer.edit || field.value !== this.shown.text;
    const state = typed ? "typed" : this.shown.state;
    Object.assign(this.root.dataset, { state, saving: progress });
    this.root.querySelector(".mark").replaceChildren(
      element("span", { className: "visually-hidden" }, wording[progress] ?? wording[state] ?? ""),
    );
    field.rows = field.value.split("\n").length;
    const edits = outbox.at(this.url);
    const remarks = [
      this.recheck && this.suggested && { kind: "recheck", text: wording.recheck },
      ...(typed ? [] : adviceOn(this)),
      progress === "waiting" && { kind: "warning", text: `${wording.waiting} ${sending.stalled.error ?? ""}` },
      ...edits.map((edit) => remarkOn(edit, this)).map((remark, n) => remark && { ...remark, id: edits[n].id }),
    ].filter(Boolean);
    // Drawing the same again would take a button from under a finger.
    const drawn = JSON.stringify(remarks);
    if (drawn !== this.drawn) this.remarks.replaceChildren(...remarks.map(draw));
    this.drawn = drawn;
  }

  flash() {
    if (matchMedia("(prefers-reduced-motion)").matches) return;
    const lit = getComputedStyle(this.root).getPropertyValue("--warning-tint");
    this.field.animate([{ backgroundColor: lit, offset: 0 }], 1800);
  }
}
