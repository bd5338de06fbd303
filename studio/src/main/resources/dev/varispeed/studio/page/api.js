// The server's routes, and the shapes of what they answer.

/**
 * @typedef {object} FileFacts
 * @property {string} name
 * @property {number} seconds
 * @property {number} rate
 * @property {number} channels
 * @property {number} monitorChannels the channels that are drawn and played
 * @property {string} format
 * @property {boolean} resumed whether edits from an earlier run were found
 * @property {number} levelStepDb the step between the levels of a tile
 * @property {{name: string, value: string}[]} tags
 * @property {string} folder
 * @property {string} curveName
 * @property {string} audioName
 */

/** @typedef {{from: number, to: number}} Span A stretch of time, in seconds of the original. */
/** @typedef {{name: string, depth: string, confidence: number, strength: number}} Part */

/**
 * @typedef {Span & ({kind: 'Opened', name: string} | {kind: 'Found', evidence: string, parts: Part[]}
 *   | {kind: 'Traced', meanHz: number} | {kind: 'Drawn'} | {kind: 'Moved', seconds: number, cents: number}
 *   | {kind: 'Smoothed', hertz: number} | {kind: 'Scaled', factor: number} | {kind: 'Flattened'})} Step
 */

/**
 * @typedef {object} Job
 * @property {number} id
 * @property {'find' | 'export'} kind
 * @property {'running' | 'done' | 'failed' | 'cancelled'} status
 * @property {string} message
 * @property {number} share how much is done, or less than zero if that is not known
 */

/**
 * @typedef {object} State
 * @property {number} revision changes whenever the curve does
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {boolean} unsaved
 * @property {number} readySeconds how much of the recording has been decoded
 * @property {Step[]} steps
 * @property {string[]} warnings
 * @property {Job | null} job
 */

/** @typedef {Record<string, string | number | boolean | number[] | undefined>} Fields */

export const UNREACHABLE = 0;
export const FILE_EXISTS = 409;
const FORBIDDEN = 403;

/** A request that failed. Its message is fit to show. */
export class RequestError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
async function request(path, options) {
  const response = await fetch(`api/${path}`, options).catch(() => null);
  // A server that was started again has another secret.
  if (!response || response.status === FORBIDDEN) {
    throw new RequestError(
      UNREACHABLE,
      'The studio has stopped. Your edits are kept: run varispeed studio again, and open the new address.',
    );
  }
  if (!response.ok) {
    throw new RequestError(response.status, await response.text());
  }
  return response;
}

/**
 * @param {string} path
 * @param {Fields} [query]
 */
export function get(path, query = {}) {
  const pairs = Object.entries(query).map(([name, value]) => `${name}=${value}`);
  return request(pairs.length ? `${path}?${pairs.join('&')}` : path);
}

/**
 * @param {string} path
 * @param {Fields} body
 */
export function post(path, body) {
  return request(path, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) });
}
