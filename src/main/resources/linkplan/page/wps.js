// Runs a process on the WPS endpoint, as any other client would.

import { base64, mimeType as typeOf } from "./upload.js";

const WPS = "http://www.opengis.net/wps/1.0.0";
const OWS = "http://www.opengis.net/ows/1.1";
/** A job is asked about soon, since a revision is often done by then, and then less often. */
const [FIRST_POLL_MILLISECONDS, LAST_POLL_MILLISECONDS] = [50, 300];

/** @typedef {string | import("./study.js").Origin} Value a literal, or a layer */
/** @typedef {{name: string, mimeType: string}} Output */
/** @typedef {Output & {url: string}} Reference */

/**
 * Fetches from the server, and throws its own words when it refuses.
 * @param {string} url
 * @param {RequestInit} [options]
 */
export async function call(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Error("The server does not answer. Is linkplan serve still running?");
  });
  if (response.ok) return response;
  parse(await response.text());
  throw new Error(`The server answered with HTTP ${response.status}.`);
}

/**
 * Resolves to the outputs, or to null when the job was cancelled.
 * @param {{process: string, inputs: Map<string, Value>, outputs: Output[]}} request
 * @param {(percent: number, task: string) => void} progress
 * @param {AbortSignal} cancel
 * @returns {Promise<Reference[] | null>}
 */
export async function execute(request, progress, cancel) {
  progress(0, "Sending the layers");
  const headers = { "Content-Type": "text/xml; charset=UTF-8" };
  let response = await ask("wps", { method: "POST", headers, body: await executeXml(request) });
  const status = local(response.documentElement.getAttribute("statusLocation"));
  const dismissal = status.replace("GetExecutionStatus", "Dismiss");
  const leave = () => fetch(dismissal, { keepalive: true }).catch(() => null);
  addEventListener("pagehide", leave);
  try {
    for (let wait = FIRST_POLL_MILLISECONDS; !first(response, WPS, "ProcessSucceeded") && !cancel.aborted; wait *= 1.3) {
      const started = first(response, WPS, "ProcessStarted");
      progress(Number(started?.getAttribute("percentCompleted") ?? 0), started?.textContent ?? "Waiting for a turn");
      await new Promise((resolve) => setTimeout(resolve, Math.min(wait, LAST_POLL_MILLISECONDS)));
      response = await ask(status);
    }
  } finally {
    removeEventListener("pagehide", leave);
  }
  if (cancel.aborted) {
    await leave();
    return null;
  }
  return [...response.getElementsByTagNameNS(WPS, "Output")].map((output) => {
    const reference = first(output, WPS, "Reference");
    return {
      name: first(output, OWS, "Identifier")?.textContent ?? "",
      mimeType: reference?.getAttribute("mimeType") ?? "",
      url: local(reference?.getAttribute("href") ?? null),
    };
  });
}

/** @param {{process: string, inputs: Map<string, Value>, outputs: Output[]}} request */
async function executeXml({ process, inputs, outputs }) {
  const parts = [
    `<wps:Execute service="WPS" version="1.0.0" xmlns:wps="${WPS}" xmlns:ows="${OWS}"`,
    ` xmlns:xlink="http://www.w3.org/1999/xlink">${identifier(process)}<wps:DataInputs>`,
  ];
  for (const [name, value] of inputs) {
    parts.push(`<wps:Input>${identifier(name)}`, await valueXml(value), "</wps:Input>");
  }
  parts.push('</wps:DataInputs><wps:ResponseForm><wps:ResponseDocument storeExecuteResponse="true" status="true">');
  for (const { name, mimeType } of outputs) {
    parts.push(`<wps:Output asReference="true" mimeType="${escape(mimeType)}">${identifier(name)}</wps:Output>`);
  }
  return new Blob([...parts, "</wps:ResponseDocument></wps:ResponseForm></wps:Execute>"]);
}

/** @param {Value} value */
async function valueXml(value) {
  if (typeof value === "string") {
    return `<wps:Data><wps:LiteralData>${escape(value)}</wps:LiteralData></wps:Data>`;
  }
  const { source } = value;
  if (source instanceof File) {
    const type = escape(typeOf(value));
    return `<wps:Data><wps:ComplexData encoding="base64" mimeType="${type}">${await base64(source)}</wps:ComplexData></wps:Data>`;
  }
  const query = new URLSearchParams({ service: "WFS", version: "1.0.0", request: "GetFeature", ...source });
  return `<wps:Reference xlink:href="${escape(`http://geoserver/wfs?${query}`)}"/>`;
}

/** @param {string} url @param {RequestInit} [options] */
async function ask(url, options) {
  return parse(await (await call(url, options)).text());
}

/** Throws the exception that a response reports, if any. @param {string} text */
function parse(text) {
  const xml = new DOMParser().parseFromString(text, "text/xml");
  const failure = first(xml, OWS, "ExceptionText");
  if (failure) throw new Error(failure.textContent ?? "");
  return xml;
}

/** A link from a response, on the address that this page came from. @param {string | null} href */
function local(href) {
  return `wps${new URL(href ?? "").search}`;
}

/** @param {Document | Element} parent @param {string} namespace @param {string} name */
function first(parent, namespace, name) {
  return parent.getElementsByTagNameNS(namespace, name).item(0);
}

/** @param {string} name */
function identifier(name) {
  return `<ows:Identifier>${escape(name)}</ows:Identifier>`;
}

/** @param {string} text */
function escape(text) {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
