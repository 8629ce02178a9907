// What stands under a cell: warnings, offers, and each edit that a person must settle.
// A remark is {text, kind, form, buttons}, and a button is {label, form, act}.

import { ask } from "./sending.js";

export const wording = JSON.parse(document.getElementById("wording").textContent);
export const ABSENT = "—";

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function written({ text, unsure }) {
  return `${text.trim().replaceAll("\n", " / ") || "∅"}${unsure ? ` (${wording.unsure})` : ""}`;
}

// Spelling warnings, and offers to mend an answer that has been saved as it was typed.
export function adviceOn(cell) {
  const { warnings, letters = [], offers = [] } = cell.shown;
  const { addLetter } = cell.table.urls;
  const adding = (letter) => ({
    label: wording.addLetter.replace("{letter}", () => letter.face),
    act: () => ask(addLetter, { letter: letter.text }).then(() => cell.table.refresh()),
  });
  const offering = ({ question, label, text, morphs }) => ({
    text: question,
    buttons: [{ label, form: text === ABSENT ? "" : written({ text }), act: () => cell.answerWith(text, morphs) }],
  });
  return [
    ...(cell.field.readOnly ? [] : offers.map(offering)),
    ...warnings.map((text) => ({ text, kind: "warning" })),
    ...(addLetter && letters.length ? [{ buttons: letters.map(adding) }] : []),
  ];
}

// An edit that the cell's own field shows needs a remark only if the server objected to it.
export function remarkOn(edit, cell) {
  const form = written(edit.value);
  const discard = { label: wording.discard, act: () => cell.giveUp(edit) };
  if (edit.state === "conflict") return conflictOver(edit, cell);
  if (edit.state === "refused") {
    const retry = { label: wording.retry, act: () => cell.push(edit, "retry") };
    return { kind: "objection", text: edit.objection.error ?? wording.refused, form, buttons: [retry, discard] };
  }
  if (cell.entries.some((entry) => [entry.edit?.id, entry.edit?.replaces].includes(edit.id))) return null;
  const save = { label: wording.save, act: () => cell.push(edit, "finish") };
  return { kind: "warning", text: wording.elsewhere, form, buttons: edit.state === "typing" ? [save] : [] };
}

function conflictOver(edit, cell) {
  const { theirs, unsure, author, mine } = edit.objection;
  const { text } = edit.value;
  const keepTheirs = author && !mine ? wording.theirs.replace("{name}", () => author) : wording.keepSaved;
  const buttons = [
    { label: keepTheirs, form: written({ text: theirs, unsure }), act: () => cell.giveUp(edit) },
    { label: wording.mine, form: written(edit.value), act: () => cell.insist(edit, edit.value) },
  ];
  if (text !== theirs && [text, theirs].every((each) => each.trim() && each !== ABSENT)) {
    const both = { ...edit.value, text: [theirs, text].join(edit.part === "note" ? "; " : "\n") };
    buttons.push({ label: wording.both, act: () => cell.insist(edit, both) });
  }
  const cause = edit.part === "note" ? wording.noteChanged : author && !mine ? wording.changedByOther : wording.changed;
  return { kind: "objection", text: cause, buttons };
}

export function draw({ text, kind = "offer", form, buttons = [] }) {
  const shown = (value) => (value ? [" ", element("bdi", { className: "form" }, value)] : []);
  const button = ({ label, form, act }) =>
    element("button", { type: "button", className: "small", onclick: act }, label, ...shown(form));
  return element(
    "div",
    { className: kind, role: { objection: "alert", recheck: "status" }[kind] ?? null },
    ...(text ? [element("p", {}, text, ...shown(form))] : []),
    ...buttons.map(button),
  );
}
