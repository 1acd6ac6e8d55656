import type { JSX } from 'preact';
import { basicStack } from '../../../debugger/inspect/basic.ts';
import { describeVia } from '../../../debugger/reports.ts';
import { stop } from '../debugging.ts';
import { SectionView } from './field-list.tsx';
import { Group, type PaneProps, showPlace, useRevision } from './parts.tsx';
import { PlaceName, PlaceSource } from './place-cells.tsx';

export function StackPane({ debug }: PaneProps): JSX.Element {
  useRevision();
  const { target } = debug;
  if (!stop.value) return <p class="pane-note">The calls in progress show here while the machine stands still.</p>;
  const basicLines = basicStack(target);
  return (
    <div class="dbg">
      {basicLines.length > 0 && (
        <Group title="BASIC">
          <pre class="dbg-text">{basicLines.join('\n')}</pre>
        </Group>
      )}
      <Group title="Calls">
        <ol class="dbg-list">
          {debug.callStack().map((frame, index) => {
            const { place } = frame;
            return (
              <li key={index}>
                <button
                  type="button"
                  class={`dbg-row ${index === 0 ? 'current' : ''}`}
                  onClick={() => showPlace(place)}
                >
                  <PlaceName debug={debug} place={place} />
                  <span class="dbg-note grow">{describeVia(frame)}</span>
                  <PlaceSource debug={debug} place={place} />
                </button>
              </li>
            );
          })}
        </ol>
      </Group>
      {target.gpl && <SectionView debug={debug} name="subroutine-stack" />}
      {target.gpl && <SectionView debug={debug} name="data-stack" columns="narrow" />}
    </div>
  );
}
