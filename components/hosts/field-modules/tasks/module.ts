// Tasks are logs that are not done. The shell knows no more of this module than of one from elsewhere.
import { msg } from '@lit/localize';
import type { FieldModule } from '../registry.js';
import './screens.js';
import './widget.js';

export const tasks: FieldModule = {
  name: 'tasks',
  label: () => msg('Tasks'),
  icon: 'M20 11v9H4V4h11M8.5 11l3.5 3.5L21 5',
  widget: 'farm-tasks-widget',
  routes: [
    { path: '/tasks', element: 'farm-tasks-screen' },
    { path: '/tasks/new', element: 'farm-task-screen', label: () => msg('New task') },
    { path: '/tasks/:id', element: 'farm-task-screen', label: () => msg('Task') },
  ],
};
