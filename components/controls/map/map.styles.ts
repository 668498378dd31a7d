import { css } from 'lit';
import { probeStyles } from '../../base/theme-probe.js';

export const styles = css`
  ${probeStyles}
  .map {
    position: relative;
    height: var(--farm-map-height, 320px);
    overflow: hidden;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: radial-gradient(var(--_line) 1px, transparent 1.5px) center / 20px 20px var(--_fill);
  }
  .canvas {
    height: 100%;
    outline: 0;
    cursor: grab;
    user-select: none;
  }
  .map:has(.canvas:focus-visible) {
    outline: 2px solid var(--_accent);
    outline-offset: -1px;
  }
  .canvas:focus,
  .drawing .canvas {
    touch-action: none;
  }
  .drawing .canvas {
    cursor: crosshair;
  }
  .drawing::after {
    content: '';
    position: absolute;
    inset: calc(50% - 14px);
    background:
      linear-gradient(var(--_text) 0 0) center / 2px 28px no-repeat,
      linear-gradient(var(--_text) 0 0) center / 28px 2px no-repeat;
    filter: drop-shadow(0 0 1px var(--_surface));
    forced-color-adjust: none;
    pointer-events: none;
  }
  .controls,
  .layers,
  .credit,
  .blank {
    position: absolute;
  }
  .controls {
    top: 8px;
    right: 8px;
    display: grid;
    gap: 4px;
  }
  .layers {
    top: 8px;
    left: 8px;
  }
  .map .button:not([aria-pressed='true']) {
    background: var(--_surface);
    color: var(--_text);
  }
  .map .button {
    box-shadow: 0 1px 3px #0002;
  }
  .credit,
  .blank {
    padding: 1px 6px;
    border-radius: 4px;
    background: var(--_surface);
  }
  .credit {
    right: 0;
    bottom: 0;
    font-size: 0.75em;
  }
  .scale {
    position: absolute;
    bottom: 22px;
    left: 8px;
    white-space: nowrap;
    pointer-events: none;
    border: solid;
    border-width: 0 2px 2px;
    background: color-mix(in srgb, var(--_surface) 75%, transparent);
    font-size: 0.75em;
    text-align: center;
  }
  .offer {
    gap: 0 8px;
  }
  .offer .hint {
    flex-basis: 14em;
  }
  .blank {
    top: 50%;
    left: 50%;
    text-align: center;
    translate: -50% -50%;
    pointer-events: none;
  }
  .tools {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    container-type: inline-size;
  }
  .tool {
    flex: auto;
    gap: 6px;
    padding-inline: 6px;
  }
  @container (max-width: 380px) {
    .tool .icon {
      display: none;
    }
  }
`;
