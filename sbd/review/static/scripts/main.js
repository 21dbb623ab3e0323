// Connects keys and buttons to commands, and starts the page.

import { createCommands } from "./commands.js";
import { Corpus } from "./corpus.js";
import { byId } from "./dom.js";
import { nameOf } from "./keys.js";
import { dismiss } from "./notice.js";
import { enqueue } from "./queue.js";

const corpus = new Corpus();
const commands = createCommands(corpus);

function run(command) {
  dismiss();
  enqueue(command.run);
}

document.addEventListener("keydown", (event) => {
  const key = nameOf(event);
  const command = commands.find(({ keys }) => keys.includes(key));
  if (!command) return;
  event.preventDefault();
  run(command);
});

for (const button of document.querySelectorAll("[data-command]")) {
  const command = commands.find(({ name }) => name === button.dataset.command);
  button.title = `${command.description} (${command.keys[0]})`;
  button.addEventListener("click", () => run(command));
  // A clicked button does not take the focus, or the next Enter would press it again.
  button.addEventListener("mousedown", (event) => event.preventDefault());
}

byId("editor").addEventListener("mousedown", dismiss);

byId("upload").addEventListener("change", ({ target }) => {
  const files = [...target.files];
  target.value = "";
  enqueue(() => corpus.add(files));
});

window.addEventListener("hashchange", () => enqueue(() => corpus.followAddress()));

enqueue(() => corpus.start());
