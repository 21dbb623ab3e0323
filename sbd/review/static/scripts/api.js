// Requests to the server.

export const CONFLICT = 409;
export const REFUSED = 422;

/** `status` is undefined if the server did not answer. */
export class RequestError extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

async function request(path, options) {
  let response;
  try {
    response = await fetch(`/api/${path}`, options);
  } catch {
    throw new RequestError("the server does not answer. Is kugiri review still running?");
  }
  if (response.ok) return response;
  throw new RequestError((await response.json()).error, response.status);
}

const get = async (path, options) => (await request(path, options)).json();

const post = (path, body) =>
  get(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });

export const folder = () => get("folder");
export const talk = (key) => get(`talks/${encodeURIComponent(key)}`);
export const change = ({ key, revision }, edit) =>
  post(`talks/${encodeURIComponent(key)}`, { revision, edit });
export const upload = (file) =>
  get(`talks?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file });
export const tags = () => get("tags");
export const words = () => get("words");
export const addWord = (word) => post("words", { add: word });
export const removeWord = (surface) => post("words", { remove: surface });
export const retrain = () => post("retrain", {});
export const exported = async (format, unfinished) =>
  (await request(`export/${format}${unfinished ? "?unfinished" : ""}`)).blob();
