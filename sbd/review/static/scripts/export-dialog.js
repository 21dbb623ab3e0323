// Downloading the corrections.

import * as api from "./api.js";
import { ask } from "./dialog.js";
import { byId, html } from "./dom.js";

const dialog = byId("export-dialog");
const form = dialog.querySelector("form");
const fields = form.elements;

/** An option that does not apply to the format is disabled, and so is not sent. */
function offerOptions() {
  for (const label of form.querySelectorAll("[data-formats]")) {
    label.hidden = !label.dataset.formats.split(" ").includes(fields.format.value);
    label.control.disabled = label.hidden;
  }
}

fields.format.addEventListener("change", offerOptions);

/** `key` is that of the open talk. */
export async function exportTalks(key) {
  offerOptions();
  if (!(await ask(dialog))) return;
  const { format, talks, ...options } = Object.fromEntries(new FormData(form));
  const chosen = { open: { talk: key }, finished: {}, all: { unfinished: "" } }[talks];
  // Fetched first, so that a refusal becomes a message and not a downloaded file.
  const file = await api.exported(format, { ...chosen, ...options });
  const href = URL.createObjectURL(file);
  html("a", { href, download: file.name }).click();
  URL.revokeObjectURL(href);
}
