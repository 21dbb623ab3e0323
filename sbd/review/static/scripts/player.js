// The talk's recording, and its controls.

import * as api from "./api.js";
import { byId, clock } from "./dom.js";
import { t } from "./language.js";
import { warn } from "./notice.js";

const TICK_MILLISECONDS = 40;

export class Player {
  #media = byId("media");
  #source = null;
  #until = null; // the time at which an excerpt stops
  #timer;
  #onTime;

  /** `onTime` hears the time while it plays, and whether the caret should follow; then null. */
  constructor(onTime) {
    const media = this.#media;
    this.#onTime = onTime;
    for (const event of ["play", "pause", "emptied"]) {
      media.addEventListener(event, () => this.#showState());
    }
    for (const event of ["loadedmetadata", "durationchange", "timeupdate", "emptied"]) {
      media.addEventListener(event, () => this.#showPosition());
    }
    media.addEventListener("error", () => this.#showProblem(t("This browser cannot play the recording.")));
    byId("position").addEventListener("input", ({ target }) => {
      this.#until = null;
      media.currentTime = target.value;
      onTime(media.currentTime, true);
    });
    byId("speed").addEventListener("change", () => this.changeSpeed(0));
    for (const control of [byId("position"), byId("speed")]) {
      control.addEventListener("change", () => control.blur()); // or it would keep the keys
    }
  }

  get ready() {
    return this.#source !== null && !this.#media.error;
  }

  get playing() {
    return !this.#media.paused;
  }

  /** Whether it is playing on, rather than an excerpt. */
  get leading() {
    return this.playing && this.#until === null;
  }

  get time() {
    return this.#media.currentTime;
  }

  /** Load the recording of the talk with this summary, unless it is loaded. Null unloads. */
  show(summary) {
    const { media } = summary ?? {};
    const source = media?.found ? `${summary.key}/${media.name}` : null;
    if (source !== this.#source) {
      this.#source = source;
      if (source) this.#media.src = api.mediaAddress(summary);
      else this.#media.removeAttribute("src");
      this.#media.load();
    }
    if (this.ready) this.#showProblem(null);
    else if (!media) this.#showProblem(t("No recording"));
    else if (!source) this.#showProblem(t("{name} is no longer where it was.", media));
  }

  /** Play from `start`, until `end` if one is given. */
  play(start, end = null) {
    this.#until = end;
    this.#media.currentTime = Math.max(start, 0);
    this.#media.play().catch((error) => {
      if (error.name !== "AbortError") warn(t("This browser cannot play the recording."));
    });
  }

  pause() {
    this.#media.pause();
  }

  /** Go `steps` up or down the menu of speeds. */
  changeSpeed(steps) {
    const menu = byId("speed");
    menu.selectedIndex = Math.min(Math.max(menu.selectedIndex + steps, 0), menu.length - 1);
    this.#media.playbackRate = this.#media.defaultPlaybackRate = Number(menu.value);
  }

  #tick() {
    if (this.#until !== null && this.time >= this.#until) this.pause();
    else this.#onTime(this.time, this.leading);
  }

  #showState() {
    clearInterval(this.#timer);
    if (this.playing) this.#timer = setInterval(() => this.#tick(), TICK_MILLISECONDS);
    else this.#onTime(null, false);
    byId("player").classList.toggle("playing", this.playing);
  }

  #showPosition() {
    const { currentTime, duration, videoHeight } = this.#media;
    const length = Number.isFinite(duration) ? duration : 0;
    Object.assign(byId("position"), { max: length, value: currentTime });
    byId("clock").textContent = `${clock(currentTime)} / ${clock(length)}`;
    this.#media.hidden = !videoHeight;
  }

  #showProblem(message) {
    byId("controls").hidden = message !== null;
    byId("no-recording").hidden = message === null;
    byId("recording-problem").textContent = message;
  }
}
