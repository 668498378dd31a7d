import type { LitElement } from 'lit';
import type { AuthMethod } from '../farms.js';

/** What the element's view needs of it. */
export interface SignInHost extends LitElement {
  readonly auth?: AuthMethod;
  readonly clientId?: string;
  readonly erase: boolean;
  readonly yields: boolean;
}
