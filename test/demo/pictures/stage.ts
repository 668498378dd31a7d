import type { Browser, Page } from 'puppeteer-core';
import { DEEP } from '../../e2e/embed/visitor.js';
import type { RunningFarmos } from '../../farmos/index.js';
import { until } from '../../support/until.js';

export interface Stage {
  readonly browser: Browser;
  readonly farm: RunningFarmos;
  /** The demo site's. */
  readonly origin: string;
}

/** By the name of the PNG that each gives. */
export type Scenes = Record<string, (stage: Stage) => Promise<Uint8Array>>;

export interface Panel {
  readonly caption: string;
  readonly picture: Uint8Array;
}

const BUSY = /Syncing…|Sending…|Saving…|Getting |Fetching older|Loading/;

/** Waits until the page has finished its work and stopped changing. */
export async function photograph(page: Page): Promise<Uint8Array> {
  await page.mouse.move(0, 0);
  await page.evaluate(`(() => { ${DEEP} all(document.body).forEach((it) => it.blur?.()); })()`);
  let before = Buffer.alloc(0);
  return until(async () => {
    await new Promise((done) => setTimeout(done, 500));
    const text = String(await page.evaluate(`(() => { ${DEEP} return textOf(document.body); })()`));
    if (BUSY.test(text)) throw new Error(`The page is still busy: ${text}`);
    const now = Buffer.from(await page.screenshot({ captureBeyondViewport: false }));
    const isStill = now.equals(before);
    before = now;
    return isStill ? now : undefined;
  });
}

export async function draw(browser: Browser, markup: string, size?: { width: number; height: number }) {
  const page = await browser.newPage();
  await page.setViewport(size ?? { width: 1600, height: 1000 });
  await page.setContent(`<!doctype html><style>
    body { margin: 0; font: 600 18px system-ui, sans-serif; color: #1b221d; }
    main { display: flex; gap: 20px; align-items: center; justify-content: center; box-sizing: border-box; padding: 16px 20px 20px;
      background: #e4ece1; width: ${size ? '100vw' : 'max-content'}; height: ${size ? '100vh' : 'auto'}; }
    figure { margin: 0; }
    figcaption { margin: 0 2px 10px; }
    figure img { display: block; border-radius: 10px; outline: 1px solid #c3d0bf; }
  </style><main>${markup}</main>`);
  const picture = await (await page.$('main'))!.screenshot();
  await page.close();
  return picture;
}

/** The stores ask for this size. */
export const STORE_SIZE = { width: 1280, height: 800 };

export function sideBySide(browser: Browser, panels: Panel[], size?: typeof STORE_SIZE) {
  const figure = ({ caption, picture }: Panel) =>
    `<figure><figcaption>${caption}</figcaption><img src="data:image/png;base64,${Buffer.from(picture).toString('base64')}"></figure>`;
  return draw(browser, panels.map(figure).join(''), size);
}
