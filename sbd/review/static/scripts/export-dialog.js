// Downloading the corpus.

import * as api from "./api.js";
import { ask } from "./dialog.js";
import { byId, html } from "./dom.js";

const dialog = byId("export-dialog");
const fields = dialog.querySelector("form").elements;

export async function exportCorpus(name) {
  if (!(await ask(dialog))) return;
  const format = fields.format.value;
  // Fetched first, so that a refusal becomes a message and not a downloaded file.
  const href = URL.createObjectURL(await api.exported(format, fields.unfinished.checked));
  html("a", { href, download: `${name}.${format === "json" ? "jsonl" : format}` }).click();
  URL.revokeObjectURL(href);
}
