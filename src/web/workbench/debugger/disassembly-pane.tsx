import { useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Breakpoint } from '../../../debugger/breakpoints.ts';
import { type CodeLine, disassemble } from '../../../debugger/disassembly.ts';
import { assembleAt } from '../../../debugger/memory-tools.ts';
import { formatBytes } from '../../../debugger/reports.ts';
import { inBank, type Place } from '../../../debugger/target.ts';
import { readPlace, acceptLanguage } from '../../../session/script/debug/arguments.ts';
import { Line } from '../../../session/script/line.ts';
import { hex } from '../../../util/hex.ts';
import { Button, IconButton } from '../../ui/buttons.tsx';
import { act, changed, move, stop } from '../debugging.ts';
import { revealPlace } from '../reveal.ts';
import { browsedPlace, Entry, type PaneProps, useRevision } from './parts.tsx';

const LINES_BEFORE = 24;
const LINES_AFTER = 72;

function isAt(place: Place, other: Place | undefined): boolean {
  return place.language === other?.language && place.address === other.address;
}

function breaksAt({ spec }: Breakpoint, place: Place): boolean {
  return spec.on === 'fetch' && isAt(place, { ...spec, address: spec.from }) && inBank(spec.bank, place.bank);
}

function Row({ debug, line, onEdit }: PaneProps & { line: CodeLine; onEdit: (place: Place) => void }): JSX.Element {
  const { place, bytes, label, text, source, inFormat } = line;
  const { language, address, bank } = place;
  const set = debug.breakpoints.filter((breakpoint) => breaksAt(breakpoint, place));
  const toggle = (): void => {
    if (set.length > 0) debug.removeBreakpoints(set);
    else debug.addBreakpoint({ on: 'fetch', language, from: address, bank });
    changed();
  };
  return (
    // A touch focuses the row, which shows its buttons where there is no hovering.
    <li
      class={`dbg-row dbg-code ${isAt(place, stop.value?.place) ? 'current' : ''}`}
      data-address={address}
      tabIndex={-1}
    >
      <button
        type="button"
        class="dbg-dot"
        aria-label={`Breakpoint at ${hex(address)}`}
        aria-pressed={set.length > 0}
        onClick={toggle}
      />
      <span class="dbg-note">{hex(address)}</span>
      <span class="dbg-note dbg-bytes">{formatBytes(bytes)}</span>
      <span class="dbg-label">{label}</span>
      <span class="grow dbg-instruction">{inFormat ? `  ${text}` : text}</span>
      <span class="dbg-actions">
        <IconButton
          class="icon-button small"
          icon="toCursor"
          label={`Run to ${hex(address)}`}
          onClick={() => move(place)}
        />
        {!inFormat && (
          <IconButton
            class="icon-button small"
            icon="edit"
            label={`Assemble at ${hex(address)}`}
            onClick={() => onEdit(place)}
          />
        )}
      </span>
      {source && (
        <button type="button" class="dbg-link dbg-source" onClick={() => revealPlace(place)}>
          {source.file}:{source.line}
        </button>
      )}
    </li>
  );
}

export function DisassemblyPane({ debug }: PaneProps): JSX.Element {
  useRevision();
  const list = useRef<HTMLOListElement>(null);
  const lastStop = useRef(stop.peek());
  const [editing, setEditing] = useState<Place>();
  useSignalEffect(() => {
    if (!stop.value || stop.value === lastStop.current) return;
    lastStop.current = stop.value;
    browsedPlace.value = undefined;
  });
  const place = browsedPlace.value ?? (stop.value ?? lastStop.current)?.place;
  useLayoutEffect(() => {
    const row = list.current?.querySelector<HTMLElement>(`[data-address="${place?.address}"]`);
    if (list.current && row) list.current.scrollTop = row.offsetTop - list.current.clientHeight / 3;
  }, [place]);

  const goTo = (text: string): void => {
    const line = new Line(text);
    const language = acceptLanguage(line) ?? debug.symbols.find(text)?.language ?? (place ?? debug.place).language;
    const wanted = readPlace(line, language);
    line.expectEnd();
    browsedPlace.value = wanted(debug);
  };
  const assemble = (at: Place, text: string): void => {
    const length = act(() => assembleAt(debug, at, text));
    setEditing({ ...at, address: (at.address + length) & 0xffff });
  };
  return (
    <div class="dbg dbg-filled">
      <div class="dbg-bar">
        {editing ? (
          <>
            <span class="dbg-note">Assemble at {hex(editing.address)}</span>
            <Entry
              key="assemble"
              focused
              label="Instruction"
              placeholder="An instruction"
              onEnter={(text) => assemble(editing, text)}
            />
            <Button onClick={() => setEditing(undefined)}>Done</Button>
          </>
        ) : (
          <>
            <Entry
              label="Place to disassemble"
              placeholder="Go to a label, or gpl >6000, or cpu >A000"
              onEnter={goTo}
            />
            {place && <span class="dbg-note">{debug.symbols.describe(place)}</span>}
          </>
        )}
      </div>
      {place ? (
        <ol class="dbg-scroll dbg-list" aria-label="Instructions" ref={list}>
          {disassemble(debug.target, debug.symbols, place, LINES_AFTER, LINES_BEFORE).map((line) => (
            <Row key={line.place.address} debug={debug} line={line} onEdit={setEditing} />
          ))}
        </ol>
      ) : (
        <p class="pane-note">Pause to see the code that is running.</p>
      )}
    </div>
  );
}
