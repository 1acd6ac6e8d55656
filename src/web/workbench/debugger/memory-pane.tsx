import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Debugger } from '../../../debugger/debugger.ts';
import { findBytes, type Span, writeBytes } from '../../../debugger/memory-tools.ts';
import { memoryOf } from '../../../debugger/scope.ts';
import type { MemoryName } from '../../../debugger/target.ts';
import { checkRange } from '../../../debugger/breakpoints.ts';
import { readBytes } from '../../../session/script/debug/arguments.ts';
import { Line } from '../../../session/script/line.ts';
import { UsageError } from '../../../util/errors.ts';
import { hex } from '../../../util/hex.ts';
import { Button } from '../../ui/buttons.tsx';
import { attempt } from '../../ui/notices.ts';
import { act } from '../debugging.ts';
import { HexGrid, type Selection } from './hex-grid.tsx';
import { Choice, Entry, orComplaint, type PaneProps, useRevision } from './parts.tsx';
import { shellOf } from './shell.ts';

interface Operation {
  readonly label: string;
  readonly placeholder: string;
  /** Gives what there is to say of the outcome. */
  run(debug: Debugger, span: Span, text: string): string;
}

const SPACE_LABELS = { cpu: 'CPU', vdp: 'VDP', grom: 'GROM', 'vdp-register': 'VDP registers' } as const;
const at = (address: number): Selection => ({ anchor: address, cursor: address });

const space = signal<MemoryName>('cpu');
const selections = signal<Record<MemoryName, Selection>>({
  cpu: at(0x8300),
  vdp: at(0),
  grom: at(0x6000),
  'vdp-register': at(0),
});
const operation = signal('go');
const outcome = signal('');

function select(selection: Selection): void {
  selections.value = { ...selections.value, [space.value]: selection };
  outcome.value = '';
}

function spanText({ space: name, from, to }: Span): string {
  return `${name} ${hex(from)} ${hex(to)}`;
}

/** An address that names no space is in the one that is showing. */
function withSpace(text: string): string {
  return /^(cpu|vdp|grom|vdp-register)\s/i.test(text) ? text : `${space.value} ${text}`;
}

const OPERATIONS: Readonly<Record<string, Operation>> = {
  go: {
    label: 'Go to',
    placeholder: 'An address or a label',
    run(debug, span, text) {
      const from = debug.evaluate(text);
      checkRange({ from }, memoryOf(debug.target, span.space).size);
      select(at(from));
      return '';
    },
  },
  find: {
    label: 'Find',
    placeholder: 'Bytes, or "text"',
    run(debug, span, text) {
      const pattern = readBytes(new Line(text))(debug.scope());
      const found = findBytes(debug, span.space, pattern);
      if (found.length === 0) throw new UsageError('not found');
      const index = Math.max(
        0,
        found.findIndex((address) => address > span.from),
      );
      select({ anchor: found[index] + pattern.length - 1, cursor: found[index] });
      return `Match ${index + 1} of ${found.length}`;
    },
  },
  fill: {
    label: 'Fill with',
    placeholder: 'Bytes, or "text"',
    run: (debug, span, text) => act(() => shellOf(debug).ask(`fill ${spanText(span)} ${text}`)),
  },
  move: {
    label: 'Copy to',
    placeholder: 'An address, or vdp >0800',
    run: (debug, span, text) => act(() => shellOf(debug).ask(`move ${spanText(span)} ${withSpace(text)}`)),
  },
  compare: {
    label: 'Compare with',
    placeholder: 'An address, or grom >6000',
    run: (debug, span, text) => shellOf(debug).ask(`compare ${spanText(span)} ${withSpace(text)}`),
  },
};

export function MemoryPane({ debug }: PaneProps): JSX.Element {
  useRevision();
  const labels = Object.fromEntries(Object.entries(SPACE_LABELS).filter(([name]) => name in debug.target.memories));
  const name = space.value in labels ? space.value : 'cpu';
  const selection = selections.value[name];
  const { anchor, cursor } = selection;
  const span = { space: name, from: Math.min(anchor, cursor), to: Math.max(anchor, cursor) };
  const { placeholder, run } = OPERATIONS[operation.value];
  const ask = (command: string): void => {
    const { result, complaint } = orComplaint(() => shellOf(debug).ask(command));
    outcome.value = result ?? complaint ?? '';
  };
  const symbol = name === 'cpu' || name === 'grom' ? debug.symbols.nameOf(span.from, name) : undefined;
  return (
    <div class="dbg dbg-filled">
      <div class="dbg-bar">
        <Choice label="Memory" choices={labels as typeof SPACE_LABELS} state={space} />
        <select
          aria-label="Operation"
          value={operation.value}
          onChange={({ currentTarget }) => (operation.value = currentTarget.value)}
        >
          {Object.entries(OPERATIONS).map(([id, { label }]) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
        <Entry
          key={operation.value}
          keeps
          label={OPERATIONS[operation.value].label}
          placeholder={placeholder}
          onEnter={(text) => (outcome.value = run(debug, span, text))}
        />
      </div>
      <div class="dbg-split">
        <HexGrid
          memory={memoryOf(debug.target, name)}
          selection={selection}
          onSelect={select}
          onType={(value) => attempt(() => act(() => writeBytes(debug, name, cursor, [value])))}
        />
        <div class="dbg-aside" tabIndex={0} role="group" aria-label="The selected bytes">
          <div>
            {span.to > span.from ? `${hex(span.from)} to ${hex(span.to)}` : hex(cursor)} {symbol}
          </div>
          <div class="row">
            <Button onClick={() => act(() => ask(`who-wrote ${name} ${hex(cursor)}`))}>Who wrote it?</Button>
            <Button onClick={() => ask(`watch write ${spanText(span)}`)}>Watch</Button>
          </div>
          <div class="dbg-note dbg-wrap" role="status">
            {outcome.value}
          </div>
        </div>
      </div>
    </div>
  );
}
