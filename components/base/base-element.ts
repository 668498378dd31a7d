import { LitElement, type CSSResultGroup } from 'lit';
import { controls } from './controls.styles.js';
import { followLocale } from './locale.js';
import { theme } from './theme.styles.js';

/** The look and the language that every element shares. A subclass's `styles` come on top of these. */
export class BaseElement extends LitElement {
  protected static override finalizeStyles(styles?: CSSResultGroup) {
    return super.finalizeStyles([theme, controls, styles ?? []]);
  }

  constructor() {
    super();
    followLocale(this);
  }
}
