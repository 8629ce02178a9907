// One cell of the table. It shows what is waiting in the outbox if anything is, and otherwise
// what the server last said. The server's word never replaces what someone is working on.

import * as outbox from "./outbox.js";

export const wording = JSON.parse(document.getElementById("wording").textContent);
const SUGGESTED = ["predicted", "doubtful"];
const oneLine = (text) => text.replaceAll("\n", " / ");

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export class Cell {
  constructor(root, table) {
    this.root = root;
    this.table = table;
    this.id = root.dataset.id;
    this.url = `${location.pathname}cells/${this.id}/`;
    this.field = root.querySelector("textarea");
    this.remarks = root.querySelector(".remarks");
    this.note = null;
    this.known = { state: "empty", text: "", note: "", version: 0, warnings: [] };
    // What the person is looking at, which lags behind `known` while they work in the cell.
    this.shown = this.known;
    this.unsure = false;
    this.objection = null;
    this.paint();
  }

  get letter() {
    return outbox.get(this.url);
  }

  get suggested() {
    return SUGGESTED.includes(this.root.dataset.state);
  }

  // A form that is wholly selected has only been passed through, and may still be replaced.
  get inUse() {
    const { selectionStart, selectionEnd, value } = this.field;
    if (document.activeElement === this.field) return selectionEnd - selectionStart < value.length;
    return this.note !== null && document.activeElement === this.note;
  }

  learn(known) {
    if (JSON.stringify(known) !== JSON.stringify(this.known)) this.known = known;
    const stale = this.shown !== this.known || this.root.dataset.state === "typed";
    const onlyConfirmed = known.text === this.field.value && known.note === (this.note?.value ?? "");
    if (stale && !this.letter && (onlyConfirmed || !this.inUse)) this.show();
  }

  show() {
    const { state, text, note } = this.known;
    if (this.suggested && text !== this.field.value) this.flash();
    this.shown = this.known;
    this.fill(text, state === "unsure", note);
    this.paint();
  }

  // Puts back what was typed before the page was reloaded.
  restore() {
    const { letter } = this;
    if (!letter) return;
    this.fill(letter.fields.text, letter.fields.unsure, letter.fields.note);
    outbox.put({ ...letter, stage: "ready" });
    this.paint("saving");
  }

  fill(text, unsure, note) {
    if (this.field.value !== text) {
      this.field.value = text;
      if (document.activeElement === this.field) this.field.select();
    }
    this.unsure = unsure;
    if (note || this.note) this.openNote().value = note;
  }

  openNote() {
    if (!this.note) {
      const { readOnly } = this.field;
      this.note = element("input", { className: "note", dir: "auto", readOnly, placeholder: wording.note });
      this.note.ariaLabel = `${wording.note}: ${this.field.ariaLabel}`;
      this.remarks.before(this.note);
    }
    return this.note;
  }

  // Keeps what is in the fields on this device, without sending it yet.
  keep() {
    const earlier = this.letter;
    const text = this.field.value;
    outbox.put({
      url: this.url,
      page: location.pathname,
      word: this.table.word,
      time: performance.timeOrigin + performance.now(),
      stage: "typing",
      tried: earlier?.tried ?? [],
      fields: {
        text,
        unsure: this.unsure,
        note: this.note?.value ?? "",
        accepted: SUGGESTED.includes(this.shown.state) && text === this.shown.text,
        version: earlier?.fields.version ?? this.shown.version,
        core: this.table.core,
      },
    });
    this.objection = null;
    this.paint();
  }

  // Leaving a cell saves what was changed in it. Only Enter confirms a suggestion as it stands.
  commit({ confirm = false } = {}) {
    if (confirm && this.suggested) this.keep();
    const { letter } = this;
    if (letter?.stage !== "typing") return letter || this.learn(this.known);
    const { fields } = letter;
    if (fields.accepted && !confirm && !fields.unsure && !letter.tried.some(Boolean)) {
      if (fields.note === this.shown.note && !letter.tried.length) return this.discard();
      // A note on a suggestion leaves it a suggestion.
      fields.text = "";
    }
    outbox.put({ ...letter, stage: "ready" });
    this.paint("saving");
    this.table.save();
  }

  discard() {
    outbox.drop(this.url);
    this.objection = null;
    this.show();
  }

  hear(status, reply) {
    const stage = this.letter?.stage;
    if (stage === "held") this.objection = { status, error: wording.refused, ...reply };
    if (!stage && reply?.cells) this.learn(reply.cells[this.id]);
    this.paint({ held: "failed", ready: reply ? "saving" : "waiting", typing: "" }[stage] ?? "saved");
  }

  paint(saving = "") {
    const { letter, field } = this;
    const state = letter ? "typed" : this.shown.state;
    Object.assign(this.root.dataset, { state, saving });
    this.root.querySelector(".mark").replaceChildren(
      element("span", { className: "visually-hidden" }, wording[saving] ?? wording[state] ?? ""),
    );
    field.rows = field.value.split("\n").length;
    const warnings = letter ? [] : this.shown.warnings;
    this.remarks.replaceChildren(
      ...warnings.map((text) => element("p", { className: "warning" }, text)),
      ...(saving === "waiting" ? [element("p", { className: "warning" }, wording.waiting)] : []),
      ...(this.objection ? [this.describeObjection()] : []),
    );
  }

  describeObjection() {
    const { status, error, theirs, author, version } = this.objection;
    const box = element("div", { className: "objection", role: "alert" }, element("p", {}, error));
    const offer = (label, form, onclick) => {
      const value = form === null ? [] : [" ", element("bdi", { className: "form" }, form || "∅")];
      box.append(element("button", { type: "button", className: "small", onclick }, label, ...value));
    };
    const giveUp = () => {
      this.discard();
      this.field.focus();
      this.table.refresh();
    };
    if (status !== 409) {
      offer(wording.discard, null, giveUp);
      return box;
    }
    offer(wording.theirs.replace("{name}", () => author || "?"), oneLine(theirs), giveUp);
    offer(wording.mine, oneLine(this.field.value), () => {
      outbox.put({ ...this.letter, fields: { ...this.letter.fields, version } });
      this.keep();
      this.commit({ confirm: true });
      this.field.focus();
    });
    return box;
  }

  flash() {
    if (matchMedia("(prefers-reduced-motion)").matches) return;
    const lit = getComputedStyle(this.root).getPropertyValue("--warning-tint");
    this.field.animate([{ backgroundColor: lit, offset: 0 }], 1800);
  }
}
