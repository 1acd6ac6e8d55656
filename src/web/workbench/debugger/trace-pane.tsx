import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { formatTrace } from '../../../debugger/reports.ts';
import { trace, type TraceFilter } from '../../../debugger/trace.ts';
import { hex } from '../../../util/hex.ts';
import { downloadFile } from '../../files/download.ts';
import { Button } from '../../ui/buttons.tsx';
import { act, stop } from '../debugging.ts';
import { Choice, type PaneProps } from './parts.tsx';
import { PlaceName, PlaceSource } from './place-cells.tsx';

const SHOWN = 200;
const EXPORTED = 100_000;
/** A filter that little passes must not slow every step down. */
const SEARCHED_SECONDS = 2;
const LABELS = { all: 'All', gpl: 'GPL', cpu: '9900', branches: 'Branches taken' } as const;
const FILTERS: Readonly<Record<keyof typeof LABELS, TraceFilter>> = {
  all: {},
  gpl: { language: 'gpl' },
  cpu: { language: '9900' },
  branches: { branches: true },
};

const shown = signal<keyof typeof LABELS>('all');

export function TracePane({ debug }: PaneProps): JSX.Element {
  const { symbols } = debug;
  const filter = FILTERS[shown.value];
  const list = useRef<HTMLOListElement>(null);
  const entries = useMemo(
    () => (stop.value ? trace(debug, SHOWN, { ...filter, seconds: SEARCHED_SECONDS }) : []),
    [debug, stop.value, filter],
  );
  useLayoutEffect(() => list.current?.scrollTo({ top: list.current.scrollHeight }), [entries]);
  const least = Math.min(...entries.map(({ depth }) => depth));
  const save = (): void => {
    const exported = act(() => trace(debug, EXPORTED, filter));
    downloadFile('trace.txt', `${formatTrace(exported, symbols)}\n`);
  };
  return (
    <div class="dbg dbg-filled">
      <div class="dbg-bar">
        <Choice label="Instructions to show" choices={LABELS} state={shown} />
        <span class="dbg-hint grow">Click an instruction to go back to it.</span>
        <Button icon="download" onClick={save}>
          Export
        </Button>
      </div>
      {entries.length === 0 ? (
        <p class="pane-note">
          {stop.value ? 'Nothing of the kind has run lately.' : 'Pause to see what has just run.'}
        </p>
      ) : (
        <ol class="dbg-scroll dbg-list" aria-label="Instructions that have run" ref={list}>
          {entries.map(({ place, cycle, depth, text, parts, wentTo }) => {
            const indent = '  '.repeat(depth - least);
            return (
              <li key={cycle}>
                <button
                  type="button"
                  class="dbg-row dbg-code"
                  onClick={() => act(() => debug.goToCycle(cycle, 'Went back'))}
                >
                  <span class="dbg-note dbg-cycle" title="Cycles before the present">
                    {cycle - debug.target.cycles}
                  </span>
                  <PlaceName debug={debug} place={place} class="dbg-label" />
                  <span class="grow dbg-instruction">
                    {[indent + text, ...parts.map((part) => `${indent}  ${part}`)].join('\n')}
                    {wentTo && <span class="dbg-note"> → {symbols.labelOf(wentTo) ?? hex(wentTo.address)}</span>}
                  </span>
                  <PlaceSource debug={debug} place={place} class="dbg-source" />
                </button>
              </li>
            );
          })}
        </ol>
      )}
    </div>
  );
}
