// The part of a farm's public calls that an import uses. It is spelt out here because core/api.ts imports this folder.
import type { BundleSchema, Entity, Issue, Props, Subscribable } from '../model/types.js';
import type { FetchOptions } from '../remote/query-plan.js';
import type { FetchResult, Page } from '../remote/query.js';
import type { LoadOptions } from '../store/load.js';
import type { OutboxEntry } from '../store/outbox/outbox.js';
import type { SaveStep } from '../store/steps.js';
import type { FarmStatus } from '../sync/status.js';

export interface RecordCalls {
  create(props: Props): Entity;
  update(entity: Entity, props: Props): Entity;
  validate(entity: Entity): Issue[];
  fetch(options?: FetchOptions): Promise<FetchResult>;
  pages(options?: FetchOptions): AsyncGenerator<Page, void>;
  get(id: string): Promise<Entity | undefined>;
  load(options?: LoadOptions): Promise<Entity[]>;
  sync(options?: LoadOptions): Promise<Entity[]>;
}

/** The farm that a table is imported into. Every `Farm` is one. */
export interface Destination extends Readonly<Record<'asset' | 'log' | 'quantity' | 'term', RecordCalls>> {
  readonly ready: Promise<void>;
  readonly status: FarmStatus & Subscribable<FarmStatus>;
  readonly schema: {
    fetch(options?: { readonly signal?: AbortSignal }): Promise<unknown>;
    get(type: string): BundleSchema | undefined;
    list(entity?: string): BundleSchema[];
  };
  readonly outbox: { list(): Promise<OutboxEntry[]> };
  readonly drafts: {
    get<T>(key: string): Promise<T | undefined>;
    set(key: string, value: unknown): Promise<void>;
    delete(key: string): Promise<void>;
    keys(prefix?: string): Promise<string[]>;
  };
  entity(name: string): RecordCalls;
  saveInSteps(steps: Iterable<SaveStep>, options?: { readonly signal?: AbortSignal }): Promise<void>;
  sync(): Promise<void>;
}
