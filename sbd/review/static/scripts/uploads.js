// Sending files to the folder: transcripts become talks, and recordings go to their talks.

import * as api from "./api.js";
import { counted, t } from "./language.js";
import { tell, warn } from "./notice.js";

const stemOf = ({ name }) => name.replace(/\.[^.]*$/, "").normalize();

export class Uploads {
  added = []; // the keys of new talks
  attached = []; // the keys of talks that were given a recording
  #problems = [];

  async addTranscript(file) {
    tell(t("Analysing {name}…", file));
    await this.#attempt(async () => {
      const { added, warnings } = await api.upload(file);
      this.added.push(...added);
      this.#problems.push(...warnings);
    });
  }

  /** To the talk of the same name, the newest first; or else to the talk with the key `fallback`. */
  async addRecording(file, talks, fallback) {
    const stem = stemOf(file);
    const named = (test) => talks.findLast(({ id }) => test(id.normalize()))?.key;
    const key = named((id) => id === stem) ?? named((id) => id.startsWith(`${stem}.`)) ?? fallback;
    if (!key) return this.#problems.push(t("{name} has no talk of the same name to go with.", file));
    tell(t("Copying {name}…", file));
    await this.#attempt(async () => this.attached.push((await api.attach(key, file)).summary.key));
  }

  report() {
    const news = [
      this.added.length && t("Added {what}.", { what: counted(this.added.length, "{count} talk") }),
      this.attached.length &&
        t("Attached {what}.", { what: counted(this.attached.length, "{count} recording") }),
    ].filter(Boolean);
    if (this.#problems.length) warn([...news, ...this.#problems].join("\n"));
    else tell(news.join(" ") || t("Nothing was added: the talks are blank, or here already."));
  }

  async #attempt(send) {
    try {
      await send();
    } catch (error) {
      this.#problems.push(t("Could not add a file: {reason}", { reason: error.message }));
    }
  }
}
