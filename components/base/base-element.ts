import { LitElement, type CSSResultGroup } from 'lit';
import { controls } from './controls.styles.js';
import { followLocale } from './locale.js';
import { theme } from './theme.styles.js';

/** An element's own styles, on top of those that all share. */
export const withSharedStyles = (styles?: CSSResultGroup): CSSResultGroup => [theme, controls, styles ?? []];

/** The look and the language that every element shares. A subclass's `styles` come on top of these. */
export class BaseElement extends LitElement {
  protected static override finalizeStyles(styles?: CSSResultGroup) {
    return super.finalizeStyles(withSharedStyles(styles));
  }

  constructor() {
    super();
    followLocale(this);
  }
}
