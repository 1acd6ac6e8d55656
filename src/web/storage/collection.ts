import { signal } from '@preact/signals';
import { openDB, type IDBPDatabase } from 'idb';
import { embedded } from '../embed/embedded.ts';
import { reportProblem } from '../ui/notices.ts';

/** What IndexedDB holds, under the key `[collection, key]`. docs/stored-data.md lists the collections. */
interface Stored<T> {
  readonly key: string;
  readonly version: number;
  /** New at every write, so that a tab can tell that another has written since it read. */
  readonly revision: string;
  readonly value: T;
}

export interface CollectionOptions {
  /** Of the values' format. A value of a newer version is never shown, replaced or removed. */
  readonly version: number;
  /** Names a value for the user, to start a sentence: "The disk WORK". */
  readonly describe: (key: string) => string;
  /** For values that are edited: writing over another tab's change then needs the user's consent. */
  readonly guarded?: boolean;
  /** For keys from `newId`, which nobody else can hold. Writing then needs no look first, for which a closing page has no time. */
  readonly ownKeys?: boolean;
}

const RECORDS = 'records';
const CONFLICT = 'conflict';
const NEWER = 'a newer release has stored its own in that place';
const THIS_TAB = `${newId()}/`;
let opened: Promise<IDBPDatabase> | undefined;
let toldOfNewer = false;

async function database(): Promise<IDBPDatabase> {
  if (embedded) throw new Error('An embedded player has no storage.');
  // With no version named, this makes version 1, and opens whichever a later release has made of it.
  opened ??= openDB('ti99-workbench', undefined, {
    upgrade: (created) => created.createObjectStore(RECORDS),
    blocking: (_present, _wanted, { target }) => {
      (target as IDBDatabase).close();
      opened = undefined;
    },
    terminated: () => (opened = undefined),
  });
  return opened;
}

/** Random enough to name a record. `crypto.randomUUID` is missing on pages served by plain HTTP. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}

/**
 * Values kept in the browser by key: anything that can be cloned, typed arrays included. No method rejects.
 * What cannot be stored is kept in memory, where it can still be used and exported, and the user is told.
 */
export class Collection<T> {
  /** Counts the changes made in any tab. Read it in an effect to stay up to date. */
  readonly changes = signal(0);
  private readonly unsaved = new Map<string, T>();
  private readonly seen = new Map<string, string>();
  private readonly otherTabs: BroadcastChannel;

  constructor(
    private readonly name: string,
    private readonly options: CollectionOptions,
  ) {
    this.otherTabs = new BroadcastChannel(`ti99.${name}`);
    this.otherTabs.onmessage = () => this.changes.value++;
  }

  /** A guarded value may be put back until another tab changes it. */
  async get(key: string): Promise<T | undefined> {
    if (this.unsaved.has(key)) return this.unsaved.get(key);
    const [stored] = await this.read(IDBKeyRange.only([this.name, key]));
    if (stored) this.seen.set(key, stored.revision);
    return stored?.value;
  }

  /** For listing. To edit a guarded value, `get` it. */
  async all(): Promise<Map<string, T>> {
    const stored = await this.read(IDBKeyRange.bound([this.name], [this.name, []]));
    return new Map([...stored.map(({ key, value }) => [key, value] as const), ...this.unsaved]);
  }

  /** Resolves to whether the value is safely stored. */
  async put(key: string, value: T): Promise<boolean> {
    const told = this.unsaved.has(key);
    const problem = await this.write(key, value).catch(explain);
    if (problem === undefined) this.unsaved.delete(key);
    else this.unsaved.set(key, value);
    if (problem !== undefined && !told && !embedded) this.tell(key, problem);
    this.noteChange();
    return problem === undefined;
  }

  /** For a value that is of no use without another which could not be stored. */
  keepInMemory(key: string, value: T): void {
    this.unsaved.set(key, value);
    this.changes.value++;
  }

  isStored(key: string): boolean {
    return !this.unsaved.has(key);
  }

  async delete(key: string): Promise<void> {
    const wasUnsaved = this.unsaved.delete(key);
    this.seen.delete(key);
    try {
      const { store, done } = (await database()).transaction(RECORDS, 'readwrite');
      if (!this.isNewer(await store.get([this.name, key]))) await Promise.all([store.delete([this.name, key]), done]);
    } catch (error) {
      if (!wasUnsaved && !embedded)
        reportProblem(`${this.options.describe(key)} could not be removed: ${explain(error)}.`);
    }
    this.noteChange();
  }

  private async read(range: IDBKeyRange): Promise<Stored<T>[]> {
    try {
      const stored: Stored<T>[] = await (await database()).getAll(RECORDS, range);
      if (stored.some((one) => this.isNewer(one))) tellOfNewer();
      return stored.filter(({ version }) => version === this.options.version);
    } catch {
      // Blocked storage holds nothing. The user hears of it when there is something to lose.
      return [];
    }
  }

  private isNewer(stored: Stored<T> | undefined): boolean {
    return stored !== undefined && stored.version > this.options.version;
  }

  /** Resolves to what stands in the way, if anything does. */
  private async write(key: string, value: T, overwrite = false): Promise<string | undefined> {
    const transaction = (await database()).transaction(RECORDS, 'readwrite');
    // A failure is reported by the request or at the end, whichever comes first.
    transaction.done.catch(() => undefined);
    const present: Stored<T> | undefined = this.options.ownKeys
      ? undefined
      : await transaction.store.get([this.name, key]);
    if (this.isNewer(present)) return NEWER;
    const changedElsewhere =
      present && present.revision !== this.seen.get(key) && !present.revision.startsWith(THIS_TAB);
    if (changedElsewhere && this.options.guarded && !overwrite) return CONFLICT;
    const stored: Stored<T> = { key, version: this.options.version, revision: `${THIS_TAB}${newId()}`, value };
    const request = transaction.store.put(stored, [this.name, key]);
    // Committing at once lets the write finish even if the page is closing.
    transaction.commit();
    await Promise.all([request, transaction.done]);
    return undefined;
  }

  private tell(key: string, problem: string): void {
    const subject = this.options.describe(key);
    if (problem !== CONFLICT) {
      reportProblem(`${subject} could not be stored, and lasts only until this tab is closed: ${problem}.`);
      return;
    }
    reportProblem(`${subject} was changed in another tab, so this tab's changes are not being stored.`, {
      label: "Keep this tab's",
      run: () => void this.overwrite(key),
    });
  }

  private async overwrite(key: string): Promise<void> {
    const value = this.unsaved.get(key);
    if (value === undefined) return;
    const problem = await this.write(key, value, true).catch(explain);
    if (problem !== undefined) return this.tell(key, problem);
    if (this.unsaved.get(key) === value) this.unsaved.delete(key);
    this.noteChange();
  }

  private noteChange(): void {
    this.changes.value++;
    this.otherTabs.postMessage('changed');
  }
}

function tellOfNewer(): void {
  if (toldOfNewer) return;
  toldOfNewer = true;
  reportProblem(
    'Some of your files were stored by a newer release. They are safe, but only that release can open them.',
  );
}

function explain(error: unknown): string {
  const full = error instanceof DOMException && error.name === 'QuotaExceededError';
  return `the browser's storage is ${full ? 'full' : 'blocked'}`;
}
