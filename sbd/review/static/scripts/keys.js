// Key presses, under the names that the table of commands uses.

const NAMES = { ArrowDown: "↓", ArrowUp: "↑", ArrowLeft: "←", ArrowRight: "→", Escape: "Esc" };

/** Null where the key belongs to a dialog, to the control in focus, or to the browser. */
export function nameOf({ key, target, altKey, ctrlKey, metaKey, shiftKey, isComposing }) {
  const ownedByControl =
    target.closest("dialog[open], select") || (key === "Enter" && target.closest("button, a"));
  if (ownedByControl || altKey || isComposing) return null;
  // Which symbols need Shift depends on the keyboard.
  const shifted = shiftKey && !/^[^a-z]$/i.test(key);
  const name = NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${shifted ? "Shift+" : ""}${name}`;
}
