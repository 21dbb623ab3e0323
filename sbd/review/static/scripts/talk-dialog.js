// A talk as a whole: its name, its recording, and removing it.

import { ask } from "./dialog.js";
import { byId } from "./dom.js";
import { t } from "./language.js";

const dialog = byId("talk-dialog");
const fields = dialog.querySelector("form").elements;

/** The `name` typed, and the `action` chosen: save, attach, detach, remove, or "" for none. */
export async function askAboutTalk({ id, media }) {
  fields.talkName.value = id;
  fields.talkName.select();
  byId("talk-recording").textContent = media?.name ?? t("No recording");
  fields.detach.hidden = !media;
  let action = await ask(dialog);
  if (action === "remove") {
    byId("remove-title").textContent = t("Remove {name}?", { name: id });
    if (!(await ask(byId("remove-dialog")))) action = "";
  }
  return { action, name: fields.talkName.value };
}
