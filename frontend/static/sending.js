// Every page sends the outbox's waiting edits, oldest first, and tries again until they get through.
// Two tabs may send the same edit, and a reply may be lost: the server saves each id only once.

import * as outbox from "./outbox.js";

const RETRY_MS = 2000;
const TIMEOUT_MS = 30000;
// Statuses under 500 that say nothing against the edit: signed out, too slow, and too many.
const PASSING = [401, 408, 429];
let sending = false;
let retry = null;

// Sends "reply" before the outbox changes, with {page, ids, asked, table}, and then "attempt".
export const events = new EventTarget();
// Why the latest round of sending left edits waiting, as {status, error}; null if it left none.
export let stalled = null;

// Gives the status, 0 if no reply came, and the reply if it is JSON or else the text of its page.
export async function ask(url, fields) {
  // The cookie is read each time, because signing in again in another tab changes it.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";
  const asked = performance.now();
  try {
    const response = await fetch(url, {
      method: fields ? "POST" : "GET",
      body: fields && new URLSearchParams(fields),
      headers: { "HX-Request": "true", "X-CSRFToken": token },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const { status, headers } = response;
    if (headers.get("Content-Type") === "application/json") return { status, asked, reply: await response.json() };
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    return { status, asked, error: page.getElementById("refusal")?.textContent };
  } catch {
    return { status: 0, asked };
  }
}

export async function send() {
  if (sending || !document.body.dataset.user) return;
  sending = true;
  clearTimeout(retry);
  retry = null;
  // A fault of the server in one cell holds up that cell's later edits, and no others.
  const heldUp = new Set();
  const isDue = ({ state, url }) => state === "waiting" && !heldUp.has(url);
  let failure = null;
  let edit;
  while ((edit = outbox.all().find(isDue))) {
    const failed = await (edit.batch ? deliverBatch(edit) : deliver(edit));
    failure = failed ?? failure;
    if (failed?.status === 500) for (const { url } of edit.batch ? batchOf(edit) : [edit]) heldUp.add(url);
    else if (failed) break;
  }
  sending = false;
  stalled = failure;
  events.dispatchEvent(new Event("attempt"));
  sendLater();
}

// Also for another tab's edits, in case that tab is closed before they get through.
function sendLater() {
  if (outbox.all().some(({ state }) => state === "waiting")) retry ??= setTimeout(retryNow, RETRY_MS);
}

function retryNow() {
  retry = null;
  send();
}

async function deliver(edit) {
  const { id, part, value, seen, accepted, morphs = "", version = "", core = "" } = edit;
  const said = part === "note" ? { note: value.text } : { ...value, accepted, morphs, version };
  const response = await ask(edit.url, { ...said, edit: id, seen: JSON.stringify(seen), core });
  const { status, reply } = response;
  if (status === 200 && reply) {
    report(edit, [id], response, reply);
    outbox.move(id, "save");
  } else if (isObjection(status)) {
    const { table, ...objection } = reply ?? {};
    if (table) report(edit, [], response, table);
    const typedOver = outbox.at(edit.url).some(({ replaces }) => replaces === id);
    outbox.move(id, typedOver ? "discard" : table ? "clash" : "refuse", { objection });
  } else return failureOf(response);
}

// Suggestions that were accepted together make one request, and so one entry in the history.
async function deliverBatch(first) {
  const batch = batchOf(first);
  const forms = Object.fromEntries(batch.map(({ cell, value }) => [`cell-${cell}`, value.text]));
  // Another tab may have read only a part of the batch so far, which must not pass for all of it.
  const id = `${first.batch}-${batch.length}`;
  const response = await ask(`${first.page}accept/`, { ...forms, edit: id, core: first.core });
  const cells = response.status === 200 && response.reply?.cells;
  if (!cells && !isObjection(response.status)) return failureOf(response);
  // Any other is sent again by itself, and hears its own objection.
  const isSaved = ({ cell, value }) => cells?.[cell] && (!cells[cell].version || cells[cell].text === value.text);
  if (cells) report(first, batch.filter(isSaved).map((edit) => edit.id), response, response.reply);
  for (const edit of batch) outbox.move(edit.id, isSaved(edit) ? "save" : "separate", { batch: null });
}

const batchOf = ({ batch }) => outbox.all().filter((edit) => edit.batch === batch && edit.state === "waiting");
const isObjection = (status) => status >= 400 && status < 500 && !PASSING.includes(status);
const failureOf = ({ status, error }) => ({ status, error });

function report({ page }, ids, { asked }, table) {
  events.dispatchEvent(new CustomEvent("reply", { detail: { page, ids, asked, table } }));
}

addEventListener("online", send);
outbox.events.addEventListener("change", sendLater);
