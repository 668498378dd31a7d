// Plays one schedule. After every step that a person did not type, it checks what became of everybody's work.
import assert from 'node:assert/strict';
import type { Farm, LocalFarm, OutboxEntry } from '../../../../core/index.js';
import { makeEdit, officeEditor, phoneEditor, type Stock } from './edits.js';
import { factsOf, logsOnFarm, logsOnPhone, TOOL, UNIT, type Log } from './facts.js';
import type { Answer, Edit, Schedule, Step } from './steps.js';
import { World } from './world.js';

interface Phone {
  readonly local: LocalFarm;
  readonly farm: Farm;
  user?: string;
  /** Every fact that its records, or those of a backup that it restored, have ever held. */
  readonly seen: Set<string>;
  /** The logs that it, or a backup that it restored, knows to have reached the farm. */
  readonly copied: Set<string>;
}

type Backup = Pick<Phone, 'seen' | 'copied'> & { readonly file: Blob };

const logOf = (fact: string) => fact.split(' ')[0]!;
const unitIn = (fact: string) => fact.split(' ').slice(4).join(' ');
const addAll = (set: Set<string>, items: Iterable<string>) => [...items].forEach((item) => set.add(item));

class Game {
  hasAsked = false;
  private readonly phones: Phone[] = [];
  private readonly backups: Backup[] = [];
  private readonly logIds: string[] = [];
  private readonly entered = new Set<string>();
  /** The logs about which the user was asked, and chose their own side, or which they had put back. */
  private readonly overruled = new Set<string>();
  /** The logs that somebody other than the phone in hand has had a say in. */
  private readonly shared = new Set<string>();
  private readonly deletedByOffice = new Set<string>();
  /** For an amount whose unit the office has renamed, how it read before. That is no work on the amount itself. */
  private readonly renamedFrom = new Map<string, string>();
  /** The facts that were queued with no connection, or left waiting. A unit may be renamed before they arrive. */
  private readonly delayed = new Set<string>();
  private readonly unitRenames: [string, string][] = [];
  private onFarm: Log[] = [];
  private stock!: Stock;

  constructor(private readonly world: World) {}

  private get phone(): Phone {
    return this.phones[0]!;
  }

  async start(): Promise<void> {
    await this.newPhone();
    const [editor, run] = [phoneEditor(this.phone.local), crypto.randomUUID().slice(0, 8)];
    const assets = [];
    for (let at = 0; at < 6; at++)
      assets.push(await editor.create(TOOL, { name: `${run} ${at}`, is_location: at > 2 }));
    let count = 1000;
    this.stock = {
      tools: assets.slice(0, 3),
      places: assets.slice(3),
      units: ['kg', 'lb', 'crate'].map((name) => `${name} ${run}`),
      unique: () => String(++count),
      newLogId: () => this.logIds[this.logIds.push(crypto.randomUUID()) - 1]!,
    };
    await this.world.office.create(UNIT, { name: this.stock.units[0] });
    for (const item of [0, 1]) await this.editOnPhone({ what: 'add-log', log: 0, item });
    await this.backUp();
    await this.copy({ then: 'sync' });
  }

  private async editOnPhone(edit: Edit): Promise<void> {
    const { local, seen } = this.phone;
    await makeEdit(phoneEditor(local), await logsOnPhone(local, this.logIds), edit, this.stock);
    const facts = factsOf(await logsOnPhone(local, this.logIds));
    for (const set of [seen, this.entered]) addAll(set, facts);
  }

  private async editInOffice(edit: Edit): Promise<void> {
    const before = factsOf(this.onFarm);
    await makeEdit(officeEditor(this.world.office), this.onFarm, edit, this.stock);
    this.onFarm = await logsOnFarm(this.world.office, this.logIds);
    const after = factsOf(this.onFarm);
    addAll(this.entered, after);
    const at = edit.what === 'rename-unit' ? after.findIndex((fact, at) => fact !== before[at]) : -1;
    if (at >= 0) this.unitRenames.push([unitIn(before[at]!), unitIn(after[at]!)]);
    if (at >= 0) this.followRenames(before);
    addAll(this.shared, [...before, ...after].filter((it) => before.includes(it) !== after.includes(it)).map(logOf));
    addAll(
      this.deletedByOffice,
      before.map(logOf).filter((id) => !after.map(logOf).includes(id)),
    );
  }

  private followRenames(onFarm: readonly string[]): void {
    const facts = new Set([...onFarm, ...this.delayed]);
    for (const [old, name] of this.unitRenames) {
      for (const fact of [...facts].filter((it) => unitIn(it) === old)) {
        const renamed = fact.slice(0, -old.length) + name;
        this.renamedFrom.set(renamed, fact);
        for (const set of [facts, this.entered]) set.add(renamed);
        this.shared.add(logOf(fact));
      }
    }
  }

  private async account(): Promise<Farm> {
    const { phone } = this;
    const name = (phone.user ??= 'manager');
    if (phone.farm.auth.user?.name !== name) await phone.farm.auth.signIn({ username: name, password: name });
    return phone.farm;
  }

  private async copy({ then = 'wait', putBack = false, offline = false }): Promise<void> {
    const [{ local, copied }, farm] = [this.phone, await this.account()];
    const missing = putBack ? ((await local.planCopy(farm)).missing ?? []).map(({ id }) => id) : [];
    addAll(this.overruled, missing);
    // A phone that does not know of an earlier copy cannot tell a log that the office deleted from a new one.
    const held = (await local.log.load()).map(({ id }) => id);
    for (const id of held) if (!copied.has(id)) this.deletedByOffice.delete(id);
    this.world.isOffline = offline && farm.schema.list().length > 0;
    await local.copyTo(farm, { putBack: missing });
    this.world.isOffline = false;
    const facts = factsOf(await logsOnPhone(local, this.logIds));
    if (then === 'discard') for (const entry of await farm.outbox.list()) await this.answer(entry, 'discard');
    const delay = () => (addAll(this.delayed, facts), this.followRenames([]));
    if (offline) delay();
    if (then === 'sync') await this.sync('later');
    if (farm.status.waiting + farm.status.conflicts + farm.status.failed) delay();
    if (then === 'sync')
      addAll(
        copied,
        held.filter((id) => this.onFarm.some((log) => log.id === id)),
      );
  }

  private async answer({ id, parent = id, state, conflicts, deleting }: OutboxEntry, answer: Answer): Promise<void> {
    const { outbox } = this.phone.farm;
    if (answer === 'later' || (state === 'waiting' && answer !== 'discard')) return;
    this.hasAsked ||= state !== 'waiting';
    if (answer === 'mine') this.overruled.add(parent);
    else if (state !== 'waiting' || deleting) this.shared.add(parent);
    if (answer === 'discard' || (answer === 'theirs' && !conflicts.length)) return outbox.discard(id);
    const [conflict] = conflicts;
    await (conflict
      ? outbox.resolve(id, conflict.field, answer === 'mine' ? conflict.local : conflict.remote)
      : outbox.retry(id));
  }

  private async sync(answer: Answer): Promise<void> {
    const farm = await this.account();
    for (let round = 0; round < 8; round++) {
      await farm.sync();
      assert.equal(farm.status.error, undefined);
      const entries = await farm.outbox.list();
      const stuck = entries.find(({ state }) => state !== 'waiting');
      if (!stuck || answer === 'later') break;
      // A worker may not delete another's log on farmOS 4, and a term that is in use may be lost with a discard.
      await this.answer(
        stuck,
        stuck.state === 'failed' && !/changed on the farm/.test(stuck.error!.message) ? 'discard' : answer,
      );
    }
    await this.checkFarm();
  }

  private async checkFarm(): Promise<void> {
    const before = factsOf(this.onFarm);
    this.onFarm = await logsOnFarm(this.world.office, this.logIds);
    const after = factsOf(this.onFarm);
    this.checkEntered(after, 'farm');
    const wasSeen = (fact?: string): boolean =>
      fact !== undefined && (this.phone.seen.has(fact) || wasSeen(this.renamedFrom.get(fact)));
    const isUnseen = (fact: string) => !wasSeen(fact) && !this.overruled.has(logOf(fact));
    assert.deepEqual(
      before.filter((it) => !after.includes(it) && isUnseen(it)),
      [],
      'Gone from the farm, unseen',
    );
    const isBack = ({ id }: Log) => this.deletedByOffice.has(id) && !this.overruled.has(id);
    assert.deepEqual(this.onFarm.filter(isBack), [], 'Back on the farm, unasked');
    assert.deepEqual(
      this.onFarm.filter(({ owners }) => owners !== 1),
      [],
      'An owner was added',
    );
    // A choice holds only for what the user was shown.
    if (!(await this.phone.farm.outbox.list()).length && this.phones.length === 1) this.overruled.clear();
    for (const { id } of this.onFarm) this.deletedByOffice.delete(id);
  }

  private checkEntered(facts: readonly string[], where: string): void {
    assert.deepEqual(
      facts.filter((it) => !this.entered.has(it)),
      [],
      `On the ${where}, but entered by nobody`,
    );
    assert.equal(new Set(facts).size, facts.length, `Doubled on the ${where}`);
  }

  private async backUp(): Promise<Backup> {
    const { local, seen, copied } = this.phone;
    this.backups.unshift({ file: await local.backup(), seen: new Set(seen), copied: new Set(copied) });
    return this.backups[0]!;
  }

  private async restore({ file, seen, copied }: Backup): Promise<void> {
    const { phone } = this;
    const before = factsOf(await logsOnPhone(phone.local, this.logIds));
    await phone.local.restore(file);
    const after = factsOf(await logsOnPhone(phone.local, this.logIds));
    this.checkEntered(after, 'phone');
    // A log that was deleted here comes back as the backup has it. That undoes no later edit on the farm.
    const held = new Set(before.map(logOf));
    addAll(
      this.shared,
      after.map(logOf).filter((id) => phone.copied.has(id) && !held.has(id)),
    );
    // Of two edits to one value the later stays. So only what has nothing in its place is gone.
    const slotOf = (fact: string) => fact.split(' ', / (amount|tool) /.test(fact) ? 3 : 2).join(' ');
    const gone = before.filter((fact) => !after.map(slotOf).includes(slotOf(fact)));
    // A unit that is renamed is the same unit.
    const figureOf = (fact: string) => fact.split(' ', 4).join(' ');
    assert.deepEqual(
      gone.filter((fact) => ![...seen].map(figureOf).includes(figureOf(fact))),
      [],
      'Erased by a restore, unseen',
    );
    addAll(phone.seen, seen);
    addAll(phone.copied, copied);
  }

  private async newPhone(backup?: Backup): Promise<void> {
    const { world } = this;
    this.phones.unshift({
      local: await world.localFarm(),
      farm: world.connection(),
      seen: new Set(),
      copied: new Set(),
    });
    if (backup) await this.restore(backup);
  }

  async take(step: Step): Promise<void> {
    const { phone, backups } = this;
    if (step.do === 'phone') await this.editOnPhone(step);
    if (step.do === 'office') await this.editInOffice(step);
    if (step.do === 'copy') await this.copy(step);
    if (step.do === 'sync') await this.sync(step.answer);
    if (step.do === 'erase') await phone.farm.auth.signOut({ erase: true });
    if (step.do === 'back-up') await this.backUp();
    if (step.do === 'restore') await this.restore(backups[step.backup % backups.length]!);
    if (step.do === 'new-phone') await this.newPhone(await this.backUp());
    if (step.do === 'new-phone-from-old-backup') await this.newPhone(backups[step.backup % backups.length]);
    if (step.do === 'other-phone') this.phones.push(this.phones.shift()!);
    if (step.do === 'other-account') phone.user = phone.user === 'worker' ? 'manager' : 'worker';
    // What waits under another account, or on another phone, may arrive at any time.
    if (/^(other|new)-/.test(step.do) && phone.farm.status.waiting + phone.farm.status.conflicts)
      addAll(this.shared, this.logIds);
    if (/other-phone|old-backup/.test(step.do) && this.phones.length > 1) addAll(this.shared, this.logIds);
  }

  /** With all sent again and every question answered, a log that only the phone touched is the same on both sides. */
  async finish(): Promise<void> {
    await this.sync('mine');
    await this.copy({ putBack: true });
    await this.sync('mine');
    const { local, farm } = this.phone;
    const { added, changed, deleted } = await local.planCopy(farm);
    assert.deepEqual({ added, changed, deleted }, { added: [], changed: 0, deleted: 0 }, 'Still to be copied');
    const own = (logs: Log[]) => factsOf(logs.filter(({ id }) => !this.shared.has(id))).sort();
    assert.deepEqual(own(this.onFarm), own(await logsOnPhone(local, this.logIds)), 'The copy differs');
    const names = (await farm.term.load()).map(({ attributes }) => attributes.name);
    assert.equal(new Set(names).size, names.length, 'A unit was doubled');
  }
}

/** Gives whether the user had to answer a question. */
export async function play({ version, steps }: Schedule): Promise<boolean> {
  const world = new World(version);
  const game = new Game(world);
  try {
    await game.start();
    for (const step of steps) await game.take(step);
    await game.finish();
    return game.hasAsked;
  } finally {
    world.close();
  }
}
