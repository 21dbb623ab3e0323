// Connects keys and buttons to commands, and starts the page.

import { createCommands } from "./commands.js";
import { Corpus } from "./corpus.js";
import { byId } from "./dom.js";
import { nameOf } from "./keys.js";
import { language, translatePage } from "./language.js";
import { dismiss } from "./notice.js";
import { enqueue } from "./queue.js";

translatePage();
Object.assign(byId("language"), language === "ja" ? { textContent: "English", lang: "en" } : {});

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

function onChosen(input, send) {
  input.addEventListener("change", () => {
    const files = [...input.files];
    input.value = "";
    if (files.length) enqueue(() => send(files));
  });
}

onChosen(byId("upload"), (files) => corpus.add(files));
onChosen(byId("recording-file"), ([file]) => corpus.attach(file));

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault(); // or the browser would leave the page to show the file
  byId("drop-target").hidden = false;
});

byId("drop-target").addEventListener("dragleave", () => (byId("drop-target").hidden = true));

document.addEventListener("drop", (event) => {
  const files = [...event.dataTransfer.files];
  byId("drop-target").hidden = true;
  if (!files.length) return;
  event.preventDefault();
  enqueue(() => corpus.add(files));
});

window.addEventListener("hashchange", () => enqueue(() => corpus.followAddress()));

enqueue(() => corpus.start());
