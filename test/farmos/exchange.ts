import type { Caller } from './auth/access.js';

export const JSON_API = 'application/vnd.api+json';

/** A request as the routes see it. The parts of a batch are calls too. */
export interface Call {
  method: string;
  /** The site's address, subdirectory included. */
  base: string;
  /** The path below `base`. */
  path: string;
  query: URLSearchParams;
  headers: Headers;
  bytes: Uint8Array;
  text: string;
  caller: Caller;
  /** In a batch: when each record had last been changed as a part first loaded it, by its id. */
  loaded?: Map<string, unknown>;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body?: string | Uint8Array;
}

export interface Problem {
  detail: string;
  pointer?: string;
}

/** Ends a request with an error status. */
export class Refusal extends Error {
  readonly problems: Problem[];

  constructor(
    readonly status: number,
    problems: string | Problem[],
    pointer?: string,
  ) {
    const list = typeof problems === 'string' ? [{ detail: problems, pointer }] : problems;
    super(list.map(({ detail }) => detail).join(' '));
    this.problems = list;
  }
}

export const json = (status: number, body: unknown, type = 'application/json'): Reply => ({
  status,
  headers: { 'content-type': type },
  body: JSON.stringify(body),
});

export const html = (status: number, body: string): Reply => ({
  status,
  headers: { 'content-type': 'text/html; charset=UTF-8' },
  body,
});

export const redirect = (location: string, status = 302): Reply => ({
  status,
  headers: { 'content-type': 'text/html; charset=UTF-8', location },
});

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Gives undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export const escapeHtml = (text: unknown) =>
  String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
