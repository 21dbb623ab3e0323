// The folder: its talks, the chart, and the state of retraining.

import { drawChart } from "./chart.js";
import { drawComparison } from "./comparison.js";
import { byId, classes, html } from "./dom.js";
import { counted, t } from "./language.js";

function entry(talk, current) {
  const state = talk.touched ? counted(talk.corrections, "{count} correction") : t("untouched");
  return html(
    "a",
    {
      href: `#${encodeURIComponent(talk.key)}`,
      class: classes({ done: talk.done, touched: talk.touched }),
      "aria-current": current ? "page" : undefined,
    },
    html("span", { class: "state", role: "img", "aria-label": talk.done ? t("done") : t("not done") }),
    html("span", { class: "name", lang: "ja" }, talk.id),
    html("small", {}, `${counted(talk.characters, "{count} char")} · ${state}${talk.media ? " · ♪" : ""}`),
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
    byId("talks").replaceChildren(...folder.talks.map((talk) => entry(talk, talk.key === this.#current)));
    byId("comparison").replaceChildren(...drawComparison(folder));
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
    byId("retrain").textContent = retraining.running ? t("Retraining…") : t("Retrain");
    Object.assign(byId("progress"), { hidden: !retraining.running, value: retraining.finished });
    const stock = finished ? counted(finished, "{count} finished talk") : t("finish a talk to retrain");
    byId("stage").textContent = retraining.running
      ? t(retraining.stage)
      : `${t("Round {round}", { round })} · ${stock}`;
  }

  #showRounds() {
    const { talks, retraining } = this.folder;
    const finished = talks.filter((talk) => talk.done).length;
    const all = talks.length;
    byId("talk-count").textContent = all ? t("{finished} of {all} done", { finished, all }) : "";
    byId("chart").replaceChildren(drawChart(talks, byId("chart-unit").value));
    this.showRetraining(retraining);
  }
}
