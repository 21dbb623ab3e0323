// Preferences that the browser keeps. If it is set to keep nothing, the page does without them.

export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(`kugiri-1:${name}`));
  } catch {
    return null;
  }
}

export function remember(name, value) {
  try {
    localStorage.setItem(`kugiri-1:${name}`, JSON.stringify(value));
  } catch {
    // Nothing that is remembered here is worth a warning.
  }
}
