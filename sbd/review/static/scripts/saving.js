// The word beside the talk's name, which says what became of the latest change.

import { REFUSED } from "./api.js";
import { byId } from "./dom.js";
import { t } from "./language.js";

const STATES = {
  saving: t("Saving…"),
  saved: t("Saved"),
  refused: t("Not changed"),
  failed: t("Not saved"),
};

export function showSaving(state) {
  Object.assign(byId("saved"), { className: state, textContent: STATES[state] });
}

/** The answer to `request`, a promise that the server will change something. */
export async function saved(request) {
  showSaving("saving");
  try {
    const answer = await request;
    showSaving("saved");
    return answer;
  } catch (error) {
    showSaving(error.status === REFUSED ? "refused" : "failed");
    throw error;
  }
}
