// Everything that a person enters in a table is an edit, kept in the browser's storage until the
// server has it. All tabs share these edits, but no tab writes over another's: an edit has an id of
// its own, and its value never changes. Typing more makes a new edit.
//
//   id, time         `time` gives the order of sending
//   url, page, word, cell
//   part             "answer" or "note"
//   value            {text, unsure} for an answer, and {text} for a note
//   seen             the values that the person knowingly replaces; any other is a conflict
//   replaces         the id of the edit that it was typed over, if that was not yet saved
//   batch            shared by suggestions that were accepted together
//   morphs           where the person said that the forms divide, as JSON
//   state            see MOVES
//   objection        the server's reply, in the states "conflict" and "refused"

// For each state, the state that each event leads to. Null is out of the outbox. An edit leaves it
// only when the server has it, when a later edit stands for it, or when a person discards it.
const MOVES = {
  typing: { finish: "waiting", discard: null },
  waiting: { save: null, clash: "conflict", refuse: "refused", separate: "waiting", discard: null },
  conflict: { discard: null },
  refused: { retry: "waiting", discard: null },
};

const PREFIX = `boas-edit:${document.body.dataset.user}:`;
const edits = new Map();
// The ids of each cell's edits, by the cell's address. A table may have thousands of both.
const idsAt = new Map();
// The ids of edits that are in memory only, because the storage is full or switched off.
const unstored = new Set();
const changedUrls = new Set();
let latestTime = 0;

// Sends "change", with the addresses of the cells whose edits changed in this tab or another.
export const events = new EventTarget();

export const get = (id) => edits.get(id);
export const all = () => [...edits.values()].sort((one, other) => one.time - other.time);
export const at = (url) => [...(idsAt.get(url) ?? [])].map(get);
export const newId = () => crypto.getRandomValues(new BigUint64Array(2)).join("-");

export function add(fields) {
  const edit = { id: newId(), time: Math.max(Date.now(), latestTime + 1), state: "typing", ...fields };
  write(edit.id, edit);
  return edit;
}

// An event that does not fit the edit's state is late news, and changes nothing.
export function move(id, event, details = {}) {
  const edit = edits.get(id);
  const state = edit && MOVES[edit.state][event];
  if (state !== undefined) write(id, state && { ...edit, ...details, state });
}

// Whether an edit will outlast this page.
export const isStored = (id) => !unstored.has(id);

function write(id, edit) {
  remember(id, edit);
  unstored.delete(id);
  try {
    if (edit) localStorage.setItem(PREFIX + id, JSON.stringify(edit));
    else localStorage.removeItem(PREFIX + id);
  } catch {
    if (edit) unstored.add(id);
  }
}

function remember(id, edit) {
  const url = (edit ?? edits.get(id))?.url;
  if (!url) return;
  if (edit) {
    edits.set(id, edit);
    idsAt.set(url, (idsAt.get(url) ?? new Set()).add(id));
  } else {
    edits.delete(id);
    idsAt.get(url).delete(id);
  }
  latestTime = Math.max(latestTime, edit?.time ?? 0);
  if (!changedUrls.size) queueMicrotask(announce);
  changedUrls.add(url);
}

function announce() {
  const detail = new Set(changedUrls);
  changedUrls.clear();
  events.dispatchEvent(new CustomEvent("change", { detail }));
}

// What follows the prefix in each of the storage's keys that starts with it.
export function storedNames(prefix) {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(prefix) ? [key.slice(prefix.length)] : []));
  } catch {
    return [];
  }
}

export function storedValue(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

function read(id) {
  if (isStored(id)) remember(id, storedValue(PREFIX + id));
}

function readAll() {
  new Set([...edits.keys(), ...storedNames(PREFIX)]).forEach(read);
}

readAll();
addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && read(key.slice(PREFIX.length)));
// A page that Back brings out of the browser's cache has missed those events.
addEventListener("pageshow", ({ persisted }) => persisted && readAll());
addEventListener("beforeunload", (event) => unstored.size && event.preventDefault());
