// Requests to the server.

import { t } from "./language.js";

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
    throw new RequestError(t("the server does not answer. Is kugiri review still running?"));
  }
  if (response.ok) return response;
  const { error, template, values } = await response.json();
  throw new RequestError(t(template ?? error, values), response.status);
}

const get = async (path, options) => (await request(path, options)).json();

const post = (path, body) =>
  get(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });

const postFile = (path, file) =>
  get(`${path}?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file });

const talkPath = (key) => `talks/${encodeURIComponent(key)}`;

export const folder = () => get("folder");
export const configure = (settings) => post("folder", settings);
export const talk = (key) => get(talkPath(key));
export const change = ({ key, revision }, edit) => post(talkPath(key), { revision, edit });
export const upload = (file) => postFile("talks", file);
export const mediaAddress = ({ key, revision }) => `/api/${talkPath(key)}/media?at=${revision}`;
export const attach = (key, file) => postFile(`${talkPath(key)}/media`, file);
export const detach = (key) => get(`${talkPath(key)}/media`, { method: "DELETE" });
export const tags = () => get("tags");
export const words = () => get("words");
export const addWord = (word) => post("words", { add: word });
export const removeWord = (surface) => post("words", { remove: surface });
export const retrain = () => post("retrain", {});

/** The export as a file, under the name that the server gives it. */
export async function exported(format, query) {
  const response = await request(`export/${format}?${new URLSearchParams(query)}`);
  const disposition = response.headers.get("Content-Disposition");
  const [, encoded] = /filename\*=UTF-8''([^;]+)/.exec(disposition) ?? [];
  const name = encoded ? decodeURIComponent(encoded) : /filename="?([^"]+)/.exec(disposition)[1];
  return new File([await response.blob()], name);
}
