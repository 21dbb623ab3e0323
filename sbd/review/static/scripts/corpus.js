// What concerns the folder as a whole: going from talk to talk, adding talks, and retraining.

import * as api from "./api.js";
import { byId, counted } from "./dom.js";
import { Editor } from "./editor.js";
import { tell, warn } from "./notice.js";
import { enqueue } from "./queue.js";
import { Sidebar } from "./sidebar.js";

const POLL_MILLISECONDS = 400;

export class Corpus {
  #sidebar = new Sidebar();
  editor = new Editor((summary) => this.#sidebar.showCurrent(summary));

  get name() {
    return this.#sidebar.folder.name;
  }

  async start() {
    await this.#refresh();
    await this.followAddress();
    if (this.#sidebar.folder.retraining.running) this.#watchRetraining();
  }

  /** Open the talk that the address names, or else the first that is not done. */
  async followAddress() {
    const { talks } = this.#sidebar.folder;
    const named = talks.find((talk) => `#${encodeURIComponent(talk.key)}` === location.hash);
    const talk = named ?? talks.find((each) => !each.done) ?? talks[0];
    if (talk) await this.#open(talk.key);
  }

  async turnTalk(direction) {
    const keys = this.#sidebar.folder.talks.map((talk) => talk.key);
    const key = keys[keys.indexOf(this.editor.talk.summary.key) + direction];
    if (key) await this.#open(key);
  }

  async add(files) {
    const added = [];
    const failures = [];
    for (const file of files) {
      tell(`Analysing ${file.name}…`);
      try {
        added.push(...(await api.upload(file)).added);
      } catch (error) {
        failures.push(error.message);
      }
    }
    await this.#refresh();
    if (added.length) await this.#open(added[0]);
    if (failures.length) warn(`Could not add ${failures.join("; ")}`);
    else if (added.length) tell(`Added ${counted(added.length, "talk")}.`);
    else tell("Nothing was added: the talks are blank, or here already.");
  }

  async retrain() {
    this.#sidebar.show(await api.retrain());
    this.#watchRetraining();
  }

  async #open(key) {
    await this.editor.open(key);
    history.replaceState(null, "", `#${encodeURIComponent(key)}`);
    document.title = `${this.editor.talk.summary.id} · Kugiri review`;
  }

  async #refresh() {
    const folder = await api.folder();
    this.#sidebar.show(folder);
    byId("welcome").hidden = folder.talks.length > 0;
  }

  /** Polls outside the queue, so that editing goes on meanwhile. */
  async #watchRetraining() {
    try {
      while (this.#sidebar.folder.retraining.running) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
        this.#sidebar.showRetraining((await api.folder()).retraining);
      }
      enqueue(() => this.#beginRound());
    } catch (error) {
      this.#sidebar.showRetraining({ running: false, finished: 0 });
      warn(error.message);
    }
  }

  async #beginRound() {
    await this.#refresh();
    const { talks, round, retraining } = this.#sidebar.folder;
    const { key, revision } = this.editor.talk.summary;
    if (talks.some((talk) => talk.key === key && talk.revision !== revision)) await this.#open(key);
    const fresh = talks.filter((talk) => !talk.touched).length;
    if (retraining.error) warn(`Retraining failed: ${retraining.error}`);
    else tell(`Round ${round} begins. The new model has analysed ${counted(fresh, "untouched talk")}.`);
  }
}
