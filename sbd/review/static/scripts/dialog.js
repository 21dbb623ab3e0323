// Modal dialogs as promises.

import { isForInputMethod } from "./keys.js";

/** Show `dialog`, and give the value of the button that closed it, or "" if it was cancelled. */
export function ask(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true });
  });
}

for (const button of document.querySelectorAll("[data-close]")) {
  button.addEventListener("click", () => button.closest("dialog").close());
}

// Enter saves from any field, except while it is confirming a conversion to kanji.
for (const form of document.querySelectorAll("dialog form")) {
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.target.matches("button") && !isForInputMethod(event)) {
      event.preventDefault();
      form.querySelector("[value=save]").click();
    }
  });
}
