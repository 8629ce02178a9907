// What was typed into a cell stays in the browser's storage until the server has it. Every page
// sends what is waiting, one cell at a time and in order, and tries again until it gets through.
//
// A letter is {url, page, word, time, stage, fields, tried}. Its stage is "typing" (not to be sent
// yet), "ready", or "held" (the server objected, and a person must look).

const PREFIX = `boas:${document.body.dataset.user}:`;
const RETRY_MS = 2000;
const TIMEOUT_MS = 30000;
// Stands in where the browser's storage is full or switched off.
const unstored = new Map();
let sending = false;
let retry = null;

export const events = new EventTarget();

export function get(url) {
  try {
    return unstored.get(url) ?? JSON.parse(localStorage.getItem(PREFIX + url));
  } catch {
    return null;
  }
}

export function put(letter) {
  try {
    localStorage.setItem(PREFIX + letter.url, JSON.stringify(letter));
    unstored.delete(letter.url);
  } catch {
    unstored.set(letter.url, letter);
  }
}

export function drop(url) {
  if (!unstored.delete(url) && get(url)) localStorage.removeItem(PREFIX + url);
}

export function all() {
  const urls = new Set(unstored.keys());
  try {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(PREFIX)) urls.add(key.slice(PREFIX.length));
    }
  } catch {
    // With storage switched off, `unstored` has them all.
  }
  return [...urls].map(get).filter(Boolean).sort((one, other) => one.time - other.time);
}

export async function ask(url, fields) {
  // The cookie is read each time, because signing in again in another tab changes it.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";
  const response = await fetch(url, {
    method: fields ? "POST" : "GET",
    body: fields && new URLSearchParams(fields),
    headers: { "HX-Request": "true", "X-CSRFToken": token },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const isJson = response.headers.get("Content-Type") === "application/json";
  return { status: response.status, reply: isJson ? await response.json() : null };
}

export async function send() {
  if (sending || !document.body.dataset.user) return;
  sending = true;
  clearTimeout(retry);
  let letter;
  while ((letter = all().find(({ stage }) => stage === "ready"))) {
    if (!(await deliver(letter))) {
      retry = setTimeout(send, RETRY_MS);
      break;
    }
  }
  sending = false;
}

async function deliver(letter) {
  put({ ...letter, tried: [...new Set([...letter.tried, letter.fields.text])] });
  const { status, reply } = await ask(letter.url, letter.fields).catch(() => ({ status: 0 }));
  const heard = Boolean(reply) || status === 403 || status === 404;
  const latest = get(letter.url);
  if (heard && latest) settle(letter, latest, status, reply);
  events.dispatchEvent(new CustomEvent("outcome", { detail: { url: letter.url, status, reply } }));
  return heard;
}

function settle(sent, latest, status, reply) {
  const typedSince = latest.time !== sent.time;
  // A save whose reply was lost must not look like another person's edit.
  const ownEdit = status === 409 && reply.mine && latest.tried.includes(reply.theirs);
  if (status === 200 && !typedSince) drop(sent.url);
  else if (status === 200 || ownEdit) {
    put({ ...latest, tried: [], fields: { ...latest.fields, version: reply.version } });
  } else if (!typedSince) put({ ...latest, stage: "held" });
}

addEventListener("online", send);
addEventListener("beforeunload", (event) => {
  if (unstored.size) event.preventDefault();
});
