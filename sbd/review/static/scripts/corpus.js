// What concerns the folder as a whole: its talks, their recordings, its mode, and retraining.

import * as api from "./api.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { counted, t } from "./language.js";
import { showMode } from "./mode.js";
import { tell, warn } from "./notice.js";
import { enqueue } from "./queue.js";
import { saved } from "./saving.js";
import { Sidebar } from "./sidebar.js";
import { askAboutTalk } from "./talk-dialog.js";
import { Uploads } from "./uploads.js";

const POLL_MILLISECONDS = 400;

export class Corpus {
  #sidebar = new Sidebar();
  editor = new Editor((summary) => this.#sidebar.showCurrent(summary));

  get key() {
    return this.editor.talk?.summary.key;
  }

  async start() {
    await this.#refresh();
    const { sentencesOnly, mediaSuffixes, retraining } = this.#sidebar.folder;
    showMode(sentencesOnly);
    byId("recording-file").accept = mediaSuffixes.join();
    await this.followAddress();
    if (retraining.running) this.#watchRetraining();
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
    const key = keys[keys.indexOf(this.key) + direction];
    if (key) await this.#open(key);
  }

  async setMode(sentencesOnly) {
    showMode((await api.configure({ sentencesOnly })).sentencesOnly);
    this.editor.redraw();
  }

  /** Transcripts and recordings. A lone recording may go to a talk of another name. */
  async add(files) {
    const { mediaSuffixes } = this.#sidebar.folder;
    const isRecording = ({ name, type }) =>
      /^(audio|video)\//.test(type) || mediaSuffixes.some((end) => name.toLowerCase().endsWith(end));
    const recordings = files.filter(isRecording);
    const transcripts = files.filter((file) => !isRecording(file));
    const uploads = new Uploads();
    for (const file of transcripts) await uploads.addTranscript(file);
    await this.#refresh();
    const candidates = transcripts.length ? uploads.added : [this.key];
    const fallback = recordings.length === 1 && candidates.length === 1 ? candidates[0] : null;
    for (const file of recordings) await uploads.addRecording(file, this.#sidebar.folder.talks, fallback);
    await this.#showUploads(uploads);
  }

  /** Give the open talk a recording, whatever its name. */
  async attach(file) {
    const uploads = new Uploads();
    await uploads.addRecording(file, [], this.key);
    await this.#showUploads(uploads);
  }

  async manageTalk() {
    const { summary } = this.editor.talk;
    this.editor.player.pause();
    const { action, name } = await askAboutTalk(summary);
    if (action === "remove") return this.#remove();
    if (action && name !== summary.id) await this.editor.edit({ kind: "rename", id: name });
    if (action === "attach") byId("recording-file").click();
    if (action === "detach") {
      await saved(api.detach(summary.key));
      await this.#open(summary.key);
    }
  }

  async retrain() {
    this.#sidebar.show(await api.retrain());
    this.#watchRetraining();
  }

  async #showUploads(uploads) {
    await this.#refresh();
    const key = uploads.added[0] ?? uploads.attached[0];
    if (key) {
      this.editor.player.show(null); // a new recording may have the name of the old one
      await this.#open(key);
    }
    uploads.report();
  }

  async #remove() {
    const { key, id } = this.editor.talk.summary;
    const place = this.#sidebar.folder.talks.findIndex((talk) => talk.key === key);
    await this.editor.save({ kind: "remove" });
    this.editor.close();
    await this.#refresh();
    const { talks } = this.#sidebar.folder;
    if (talks.length) await this.#open((talks[place] ?? talks.at(-1)).key);
    else document.title = t("Kugiri review");
    tell(t("Removed {name}.", { name: id }));
  }

  async #open(key) {
    await this.editor.open(key);
    history.replaceState(null, "", `#${encodeURIComponent(key)}`);
  }

  async #refresh() {
    const folder = await api.folder();
    this.#sidebar.show(folder);
    byId("welcome").hidden = folder.talks.length > 0;
    if (!folder.talks.length) this.editor.close();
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
    const { key, revision } = this.editor.talk?.summary ?? {};
    if (talks.some((talk) => talk.key === key && talk.revision !== revision)) await this.#open(key);
    if (retraining.error) return warn(t("Retraining failed: {reason}", { reason: t(retraining.error) }));
    const fresh = counted(talks.filter((talk) => talk.round === round).length, "{count} untouched talk");
    tell(t("Round {round} begins. The new model has analysed {talks}.", { round, talks: fresh }));
  }
}
