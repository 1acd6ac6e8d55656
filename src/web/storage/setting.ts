import { signal, type Signal } from '@preact/signals';
import { embedded } from '../embed/embedded.ts';
import { reportProblem } from '../ui/notices.ts';

/** The version is part of the key, so that no release reads or replaces a setting of a later one. */
const PREFIX = 'ti99.v1.';

/**
 * A small JSON value that outlives the page. Each has its own key in localStorage and follows changes made in other
 * tabs, so that no tab undoes another's. A stored value that `accepts` refuses gives way to the initial one.
 */
export function setting<T>(
  name: string,
  initial: T,
  accepts: (stored: unknown) => boolean = (stored) => typeof stored === typeof initial && stored !== null,
): Signal<T> {
  if (embedded) return signal(initial);
  const read = (): T => {
    try {
      const stored: unknown = JSON.parse(localStorage.getItem(PREFIX + name) ?? 'null');
      return accepts(stored) ? (stored as T) : initial;
    } catch {
      return initial;
    }
  };
  let known = read();
  const current = signal(known);
  current.subscribe((value) => {
    if (value === known) return;
    known = value;
    try {
      localStorage.setItem(PREFIX + name, JSON.stringify(value));
    } catch {
      reportProblem("The browser's storage is full or blocked, so your settings last only until this tab is closed.");
    }
  });
  addEventListener('storage', ({ key }) => {
    if (key === PREFIX + name) current.value = known = read();
  });
  return current;
}

/** A setting that is one of some words, the first of them at the start. */
export function choice<const T extends string>(name: string, options: readonly T[]): Signal<T> {
  return setting(name, options[0], (stored) => options.includes(stored as T));
}
