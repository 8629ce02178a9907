// A word's table as a whole: it sends saves, and listens for relearning and other people's edits.

import { Cell, wording } from "./cell.js";
import * as outbox from "./outbox.js";

const WHILE_LEARNING_MS = 500;
const WHILE_IDLE_MS = 2000;
const byId = (id) => document.getElementById(id);

export class Table extends EventTarget {
  constructor(root, state) {
    super();
    this.urls = root.dataset;
    this.word = root.dataset.word;
    this.cells = [...root.querySelectorAll(".cell[data-id]")].map((cell) => new Cell(cell, this));
    this.revision = this.build = this.core = -1;
    // The build that the page had when the latest run of edits began.
    this.since = null;
    this.take(state);
    for (const cell of this.cells) cell.restore();
    outbox.events.addEventListener("outcome", ({ detail }) => this.hear(detail));
    if (this.cells.some((cell) => cell.letter)) this.save();
    addEventListener("storage", () => this.askAgain());
  }

  // Another tab may send a cell and get the objection. This one then asks too, to hear it.
  askAgain() {
    const unheard = this.cells.filter((cell) => cell.letter?.stage === "held" && !cell.objection);
    for (const cell of unheard) cell.restore();
    if (unheard.length) this.save();
  }

  take(state) {
    // Replies can overtake each other.
    const { revision, build, core, working, stamp } = state;
    if (revision < this.revision || build < this.build || core < this.core) return this.schedule();
    const relearned = core > this.core;
    Object.assign(this, { revision, build, core, working, stamp });
    for (const cell of this.cells) cell.learn(state.cells[cell.id] ?? cell.known);
    if (state.news !== this.news) byId("news").innerHTML = this.news = state.news;
    if (relearned) this.showGroup();
    this.dispatchEvent(new Event("change"));
    this.schedule();
  }

  hear({ url, status, reply }) {
    const cell = this.cells.find((each) => each.url === url);
    if (!cell) return;
    if (status === 200) this.take(reply);
    cell.hear(status, reply);
    this.signedOut = status === 401;
    this.dispatchEvent(new Event("change"));
  }

  save() {
    this.beginEdit();
    outbox.send();
  }

  beginEdit() {
    if (this.since === null || !this.working) this.since = this.build;
  }

  async acceptAll() {
    const shown = this.cells.filter((cell) => cell.suggested);
    if (!shown.length) return;
    const forms = Object.fromEntries(shown.map((cell) => [`cell-${cell.id}`, cell.field.value]));
    this.beginEdit();
    const { status, reply } = await outbox.ask(this.urls.accept, { ...forms, core: this.core }).catch(() => ({}));
    if (status === 200) this.take(reply);
    // The outbox keeps them cell by cell, and shows each one's fate.
    else for (const cell of shown) cell.commit({ confirm: true });
  }

  async refresh(seen = "") {
    const query = new URLSearchParams({ seen, since: this.since ?? "" });
    const { status, reply } = await outbox.ask(`${this.urls.state}?${query}`).catch(() => ({}));
    if (status === 200) this.take(reply);
    else this.schedule();
  }

  schedule() {
    clearTimeout(this.timer);
    const poll = () => (document.hidden ? this.schedule() : this.refresh(this.stamp));
    this.timer = setTimeout(poll, this.working ? WHILE_LEARNING_MS : WHILE_IDLE_MS);
  }

  showGroup() {
    const group = byId("group");
    if (!group.querySelector("[open]")) htmx.ajax("GET", group.dataset.url, group).catch(() => {});
  }
}
