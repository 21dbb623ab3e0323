// Key presses, under the names that the table of commands uses.

const NAMES = {
  ArrowDown: "↓",
  ArrowUp: "↑",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
  " ": "Space",
  "\u3000": "Space",
};

// The controls that use a key themselves.
const OWNERS = { Enter: "select, input, button, a", " ": "select, input, button" };

/** Whether an input method is using this key. Safari ends the composition before its last key. */
export const isForInputMethod = ({ isComposing, keyCode }) => isComposing || keyCode === 229;

/** With a Japanese input method on, a letter key gives kana or nothing, so its place names it. */
function keyOf({ key, code }) {
  const isJapanese = key === "Process" || /^[\u3001-\uffef]$/.test(key);
  if (isJapanese && code === "Space") return " ";
  return isJapanese && code.startsWith("Key") ? code.slice(3) : key;
}

/** Null where the key belongs to a dialog, to the control in focus, or to the browser. */
export function nameOf(event) {
  const { target, altKey, ctrlKey, metaKey, shiftKey, isComposing } = event;
  const key = keyOf(event);
  // A dialog keeps the focus for a moment after it has closed.
  const isOwned = target.closest("dialog")?.open ?? target.closest(OWNERS[key] ?? "select, input");
  if (isOwned || event.defaultPrevented || altKey || isComposing) return null;
  const name = NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  // Which symbols need Shift depends on the keyboard.
  const shifted = shiftKey && (key in NAMES || !/^[^a-z]$/i.test(key));
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${shifted ? "Shift+" : ""}${name}`;
}
