// The installable app. It exports what the module script does, for the site's own field modules to import.
import { registerFieldModule } from '../field-modules/registry.js';
import './installed-app.js';
import { shared } from './shared-screen.js';

export * from '../../browser.js';

registerFieldModule(shared);
