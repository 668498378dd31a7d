import type { Entity, Farm, Ref } from '../../core/index.js';
import { browser } from '../browser.js';
import { isUsable } from '../farms/open.js';
import { phrase } from '../phrase.js';
import type { FarmEntry } from '../settings/settings.js';

const MAX_NAMES = 4;

/** A notification's id is the page that it leads to. */
const open = (url: string) => void browser.tabs.create({ url });

/** The notifications API is there only once the user has opted in. */
export function followReminders(): void {
  const clicks = (browser.notifications as typeof browser.notifications | undefined)?.onClicked;
  if (clicks && !clicks.hasListener(open)) clicks.addListener(open);
}

/** Tells of the user's own and unassigned tasks that have fallen due, once each. A task that is moved counts anew. */
export async function remind(farm: Farm, { host, name }: FarmEntry): Promise<void> {
  if (!isUsable(farm) || !(await browser.permissions.contains({ permissions: ['notifications'] }))) return;
  const isMine = ({ relationships }: Entity) => {
    const owners = (relationships.owner ?? []) as Ref[];
    return !owners.length || owners.some(({ id }) => id === farm.auth.user?.id);
  };
  const filter = { status: 'pending', timestamp: { $lte: new Date() } };
  const due = (await farm.log.load({ filter, sort: { timestamp: 'DESC' } })).filter(isMine);
  const mark = ({ id, attributes }: Entity) => `${id} ${String(attributes.timestamp)}`;
  const told = new Set(await farm.drafts.get<string[]>('extension:reminded'));
  const fresh = due.filter((log) => !told.has(mark(log)));
  const [first] = fresh;
  if (!first) return;
  const names = fresh.slice(0, MAX_NAMES).map(({ attributes }) => String(attributes.name));
  const list = farm.can.showPages ? `${host}/logs/late` : browser.runtime.getURL('panel.html?view=tasks');
  await browser.notifications.create((fresh.length === 1 && farm.urlOf(first)) || list, {
    type: 'basic',
    iconUrl: browser.runtime.getURL('icons/128.png'),
    title: fresh.length === 1 ? phrase('taskDue', name) : phrase('tasksDue', name, fresh.length),
    message: names.join('\n') + (fresh.length > MAX_NAMES ? '\n…' : ''),
  });
  await farm.drafts.set('extension:reminded', due.map(mark));
}
