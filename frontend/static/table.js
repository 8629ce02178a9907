// A word's table as a whole: it starts saves, and listens for relearning and other people's edits.

import { Cell } from "./cell.js";
import { claimTab, convertOldLetters } from "./leftovers.js";
import * as outbox from "./outbox.js";
import * as sending from "./sending.js";

const WHILE_LEARNING_MS = 500;
const WHILE_IDLE_MS = 2000;
// The numbers in a table's state that grow with time.
const COUNTERS = ["revision", "change", "build", "core"];
const byId = (id) => document.getElementById(id);

export class Table extends EventTarget {
  constructor(root, state) {
    super();
    claimTab();
    convertOldLetters();
    this.urls = root.dataset;
    this.word = root.dataset.word;
    const roots = [...root.querySelectorAll(".cell[data-id]")];
    this.cells = roots.map((cell) => new Cell(cell, this, state.cells[cell.dataset.id]));
    this.core = -1;
    // The build that the page had when the latest run of edits began.
    this.since = null;
    this.take(state, 0);
    outbox.events.addEventListener("change", ({ detail }) => this.syncCells((cell) => detail.has(cell.url)));
    sending.events.addEventListener("attempt", () => this.syncCells((cell) => cell.unsaved));
    sending.events.addEventListener("reply", ({ detail: { page, table, asked, ids } }) => {
      if (page === location.pathname && !this.isOvertaken(table)) this.take(table, asked, ids);
    });
    // Whatever stood in the way, such as a role or a stale sign-in, may have been mended since.
    for (const edit of outbox.all()) if (edit.page === location.pathname) outbox.move(edit.id, "retry");
    if (this.cells.some((cell) => cell.unsaved)) this.save();
  }

  get awaitsTable() {
    return this.cells.some((cell) => cell.entries.some((entry) => entry.awaitsTable));
  }

  syncCells(concerned) {
    for (const cell of this.cells.filter(concerned)) cell.sync();
    if (this.awaitsTable) this.schedule(0);
    this.dispatchEvent(new Event("change"));
  }

  isOvertaken(state) {
    return COUNTERS.some((name) => state[name] < this[name]);
  }

  // `state` answers a request that began at `asked`, and that saved the edits `ids`.
  take(state, asked, ids = []) {
    const { revision, change, build, core, working, stamp } = state;
    const relearned = core !== this.core;
    Object.assign(this, { revision, change, build, core, working, stamp, takenAt: performance.now() });
    for (const cell of this.cells) cell.learn(state.cells[cell.id] ?? cell.known, asked, ids);
    if (state.news !== this.news) byId("news").innerHTML = this.news = state.news;
    if (relearned) this.showGroup();
    this.dispatchEvent(new Event("change"));
    this.schedule();
  }

  save() {
    if (this.since === null || !this.working) this.since = this.build;
    // Edits that are made in one go are all in the outbox before the first is sent.
    queueMicrotask(sending.send);
  }

  acceptAll() {
    const batch = outbox.newId();
    for (const cell of this.cells.filter((each) => each.suggested && each.mayAccept())) {
      cell.keepAnswer({ batch });
      cell.commit();
    }
  }

  async refresh(seen = "") {
    const query = new URLSearchParams({ seen, since: this.since ?? "" });
    const { status, reply, asked } = await sending.ask(`${this.urls.state}?${query}`);
    if (status === 200 && reply && (asked > this.takenAt || !this.isOvertaken(reply))) this.take(reply, asked);
    else this.schedule();
  }

  schedule(delay = this.working ? WHILE_LEARNING_MS : WHILE_IDLE_MS) {
    clearTimeout(this.timer);
    const poll = () => (document.hidden ? this.schedule() : this.refresh(this.awaitsTable ? "" : this.stamp));
    this.timer = setTimeout(poll, delay);
  }

  showGroup() {
    const group = byId("group");
    if (!group.querySelector("[open]")) htmx.ajax("GET", group.dataset.url, group).catch(() => {});
  }
}
