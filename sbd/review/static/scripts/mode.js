// Whether the page shows trees, or only sentences. The styles go by the same class.

export const sentencesOnly = () => document.body.classList.contains("sentences-only");

export function showMode(only) {
  document.body.classList.toggle("sentences-only", only);
  document.querySelector("[data-command=showSentences]").ariaPressed = only;
  document.querySelector("[data-command=showTrees]").ariaPressed = !only;
}
