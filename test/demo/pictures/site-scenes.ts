import { readFileSync } from 'node:fs';
import { Visitor } from '../../e2e/embed/visitor.js';
import { draw, photograph, type Scenes } from './stage.js';

export const siteScenes: Scenes = {
  async demo({ browser, origin }) {
    const visitor = await Visitor.arrive(browser, origin, (page) => page.setViewport({ width: 1100, height: 860 }));
    await visitor.signIn();
    await visitor.see('Weed the carrots');
    await visitor.fill('[data-path=name] >> input', 'Kale for the market');
    await visitor.pick('[data-path=asset]', 'Kale');
    await visitor.fill('[data-path="quantity.0.value"] >> input', '12.5');
    await visitor.fill('[data-path="quantity.0.units"] >> input', 'kg');
    await visitor.page.evaluate('scrollTo(0, 0)');
    return photograph(visitor.page);
  },

  'store-tile': ({ browser }) => {
    const icon = readFileSync('components/hosts/installed-app/static/icons/icon.svg', 'base64');
    const markup = `<img width="110" src="data:image/svg+xml;base64,${icon}">
      <div><div style="font-size: 32px">Farm Elements</div>Farm records<br>from any page</div>`;
    return draw(browser, markup, { width: 440, height: 280 });
  },
};
