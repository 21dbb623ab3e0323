// Actions run one after another, so that a key pressed early acts on the result of the last one.

import { RequestError } from "./api.js";
import { warn } from "./notice.js";

let last = Promise.resolve();
let waiting = 0;

export const isIdle = () => waiting === 0;

export function enqueue(action) {
  waiting += 1;
  document.body.ariaBusy = "true";
  last = last
    .then(action)
    .catch((error) => {
      warn(error.message);
      if (!(error instanceof RequestError)) reportError(error);
    })
    .finally(() => {
      waiting -= 1;
      document.body.ariaBusy = String(waiting > 0);
    });
}
