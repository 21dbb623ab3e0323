// The folder: its talks, the chart, and the state of retraining.

import { drawChart } from "./chart.js";
import { byId, classes, counted, html } from "./dom.js";

function entry(talk, current) {
  const state = talk.touched ? counted(talk.corrections, "correction") : "untouched";
  return html(
    "a",
    {
      href: `#${encodeURIComponent(talk.key)}`,
      class: classes({ done: talk.done, touched: talk.touched }),
      "aria-current": current ? "page" : undefined,
    },
    html("span", { class: "state", role: "img", "aria-label": talk.done ? "done" : "not done" }),
    html("span", { class: "name", lang: "ja" }, talk.id),
    html("small", {}, `${counted(talk.characters, "char")} · ${state}`),
  );
}

export class Sidebar {
  folder = null;
  #current = null;

  constructor() {
    byId("chart-unit").addEventListener("change", ({ target }) => {
      target.blur(); // or it would keep the keys for itself
      this.#showRounds();
    });
  }

  show(folder) {
    this.folder = folder;
    byId("folder-name").textContent = folder.name;
    byId("talks").replaceChildren(...folder.talks.map((t) => entry(t, t.key === this.#current)));
    this.#showRounds();
  }

  /** Redraws only the entries concerned: this runs after every edit. */
  showCurrent(summary) {
    const { talks } = this.folder;
    const previous = this.#current;
    this.#current = summary.key;
    talks.forEach((talk, index) => {
      const current = talk.key === summary.key;
      if (!current && talk.key !== previous) return;
      if (current) talks[index] = summary;
      const element = entry(talks[index], current);
      byId("talks").children[index].replaceWith(element);
      if (current && talk.key !== previous) element.scrollIntoView({ block: "nearest" });
    });
    this.#showRounds();
  }

  showRetraining(retraining) {
    const { talks, round } = this.folder;
    const finished = talks.filter((talk) => talk.done).length;
    this.folder.retraining = retraining;
    byId("retrain").disabled = retraining.running || !finished;
    byId("retrain").textContent = retraining.running ? "Retraining…" : "Retrain";
    Object.assign(byId("progress"), { hidden: !retraining.running, value: retraining.finished });
    byId("stage").textContent = retraining.running
      ? retraining.stage
      : `Round ${round} · ${finished ? counted(finished, "finished talk") : "finish a talk to retrain"}`;
  }

  #showRounds() {
    const { talks, retraining } = this.folder;
    const finished = talks.filter((talk) => talk.done).length;
    byId("talk-count").textContent = talks.length ? `${finished} of ${talks.length} done` : "";
    byId("chart").replaceChildren(drawChart(talks, byId("chart-unit").value));
    this.showRetraining(retraining);
  }
}
