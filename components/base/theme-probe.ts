import { css } from 'lit';

/** For `<span class="probe">`. Its `transitionend` tells that the theme has changed. */
export const probeStyles = css`
  .probe {
    position: absolute;
    border-color: var(--_accent) var(--_line) var(--_muted);
    background: var(--_surface);
    transition: all 1ms;
  }
`;

/** A canvas cannot read custom properties, so the theme is read off an element that the style sheet colours. */
export function readTheme(probe: Element) {
  const { color, backgroundColor, borderTopColor, borderRightColor, borderBottomColor, fontFamily } =
    getComputedStyle(probe);
  return {
    text: color,
    surface: backgroundColor,
    accent: borderTopColor,
    line: borderRightColor,
    muted: borderBottomColor,
    fontFamily,
  };
}

export type Theme = ReturnType<typeof readTheme>;
