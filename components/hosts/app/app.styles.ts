import { css } from 'lit';
import { dialogStyles } from '../../base/dialog.js';

export const styles = css`
  ${dialogStyles}
  :host {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    background: var(--farm-app-background, color-mix(in srgb, light-dark(#d9e0d6 30%, #000 30%), var(--_surface)));
  }
  .entrance {
    align-self: center;
    width: min(26em, 100%);
    margin-inline: auto;
    padding: var(--_gap);
  }
  .shell {
    display: flex;
    container-type: inline-size;
  }
  .page {
    flex: 1;
    min-width: 0;
  }
  .side {
    display: none;
  }
  .bar {
    position: sticky;
    z-index: 5;
    top: 0;
    display: flex;
    align-items: center;
    gap: 2px;
    min-height: 56px;
    padding-inline: var(--_gap) 4px;
    border-bottom: 1px solid var(--_line);
    background: var(--_surface);
  }
  .back {
    margin-inline-start: -12px;
  }
  h1 {
    margin: 0;
    overflow: hidden;
    font-size: 1.125em;
    font-weight: 650;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  /* A long word for the sync gives way to the title. */
  h1.grow {
    min-width: min(6em, 30%);
  }
  .sync,
  .sync .badge,
  .sync .word {
    min-width: 0;
  }
  .sync .word {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  h1:focus-visible {
    outline: 0;
  }
  .sync {
    display: flex;
    align-items: center;
    min-height: 44px;
    border-radius: var(--_radius);
    text-decoration: none;
  }
  .sync .badge {
    padding: 4px 10px;
    border-radius: 1em;
    white-space: nowrap;
  }
  .main {
    max-width: 48em;
    margin-inline: auto;
    padding: 12px;
  }
  .main:has([wide]) {
    --_covered: 3.5em;
    max-width: 80em;
  }
  section > .row {
    min-height: 44px;
    padding-inline-start: 4px;
  }
  section h2 {
    font-size: 1em;
  }
  .menu {
    display: grid;
    gap: 2px;
  }
  .menu a {
    display: flex;
    align-items: center;
    gap: 12px;
    min-height: 48px;
    padding: 4px 12px;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    color: inherit;
    font-weight: 500;
    text-decoration: none;
  }
  .menu a:hover {
    background: var(--_fill);
  }
  .menu a[aria-current] {
    background: var(--_tint);
    color: var(--_accent);
    font-weight: 600;
  }
  @container (min-width: 760px) {
    .side {
      display: block;
      flex: 0 0 14em;
      border-inline-end: 1px solid var(--_line);
      background: var(--_surface);
    }
    .side .menu {
      position: sticky;
      top: 0;
      padding: 12px;
    }
    .bar {
      padding-inline: 24px;
    }
    .main {
      padding: 16px 24px 32px;
    }
    .opener {
      display: none;
    }
  }
  @media (forced-colors: active) {
    .menu a:not([aria-current]) {
      border-color: Canvas;
    }
  }
`;
