/** The family board, in place of the 99/4A: its terminal, its settings and its debugger. */
import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useId } from 'preact/hooks';
import example from '../../../roms/board/signed-timing.a99?raw';
import { bytesOf } from '../../media/bytes.ts';
import { baseName, type NamedFile } from '../../media/named-file.ts';
import { droppedFiles, pickFiles } from '../files/local-files.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { attempt } from '../ui/notices.ts';
import { Section, Select } from '../ui/fields.tsx';
import './board.css';
import { DebuggerView } from './debugger-view.tsx';
import { baud, cpu, keepRunning, ram, reset, rom, running, switchOn } from './machine.ts';
import { focusTerminal, TerminalView } from './terminal-view.tsx';

const CPUS = { '9900': 'TMS9900', '9980a': 'TMS9980A', '9995': 'TMS9995' };
const RATES = {
  110: '110',
  300: '300',
  1200: '1200',
  2400: '2400',
  4800: '4800',
  9600: '9600',
  19200: '19200',
  auto: 'As the 9902',
};

export function start(): Promise<void> {
  return attempt(switchOn);
}

function run(files: readonly NamedFile[]): void {
  switchOn(files);
  focusTerminal();
}

async function load(chosen: Promise<NamedFile[]>): Promise<void> {
  const files = await chosen;
  if (files.length > 0) run(files);
}

function runExample(): void {
  cpu.value = '9995';
  run([{ name: 'signed-timing.a99', bytes: bytesOf(example) }]);
}

/** Switches the board on again with a new setting, which is taken back if a working board cannot start with it. */
function rebuildWith<T>(changed: Signal<T>): (value: T) => void {
  return (value) => {
    const before = changed.peek();
    changed.value = value;
    try {
      switchOn();
    } catch (error) {
      if (running.peek()) changed.value = before;
      throw error;
    }
  };
}

export function Panel(): JSX.Element {
  useEffect(keepRunning, []);
  const names = running.value?.files.map(({ name }) => baseName(name)) ?? [];
  const onDrop = (event: DragEvent): void => {
    const { dataTransfer } = event;
    if (!dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    void attempt(() => load(droppedFiles(dataTransfer)));
  };
  return (
    <div class="board" onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
      <TerminalView />
      <div class="panel board-controls">
        <Section title="Program" actions={<IconButton icon="reset" label="Reset the board" onClick={reset} />}>
          <p class="hint">
            {names.length > 0
              ? names.join(', ')
              : 'The monitor is running: try M 0,3F and Enter. Load a source, object code, a hex file or a ROM image.'}
          </p>
          <div class="row">
            <Button icon="folder" onClick={() => load(pickFiles())}>
              Load…
            </Button>
            <Button onClick={() => run([])}>Monitor</Button>
            <Button onClick={runExample}>9995 example</Button>
          </div>
        </Section>
        <DebuggerView />
        <Section title="Hardware">
          <Select label="Processor" options={CPUS} value={cpu.value} onChange={rebuildWith(cpu)} />
          <Select label="Baud rate" options={RATES} value={baud.value} onChange={rebuildWith(baud)} />
          <Ranges label="ROM" usual="0000-0FFF" ranges={rom} />
          <Ranges label="RAM" usual={cpu.value === '9980a' ? '1000-3FFF' : '1000-FFFF'} ranges={ram} />
        </Section>
      </div>
    </div>
  );
}

function Ranges({ label, usual, ranges }: { label: string; usual: string; ranges: Signal<string> }): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        key={ranges.value}
        id={id}
        type="text"
        placeholder={usual}
        spellcheck={false}
        defaultValue={ranges.value}
        onChange={({ currentTarget }) => attempt(() => rebuildWith(ranges)(currentTarget.value))}
      />
    </div>
  );
}
