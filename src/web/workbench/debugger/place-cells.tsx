/** The cells that say where an instruction is, in the lists of the stack and the trace. */
import type { JSX } from 'preact';
import type { Place } from '../../../debugger/target.ts';
import { hex } from '../../../util/hex.ts';
import type { PaneProps } from './parts.tsx';

type Props = PaneProps & { readonly place: Place; readonly class?: string };

export function PlaceName({ debug, place, class: look }: Props): JSX.Element {
  return (
    <>
      <span class="dbg-language">{place.language === 'gpl' ? 'GPL' : '9900'}</span>
      <span class={look}>{debug.symbols.labelOf(place) ?? hex(place.address)}</span>
    </>
  );
}

export function PlaceSource({ debug, place, class: look = '' }: Props): JSX.Element {
  const line = debug.symbols.lineAt(place);
  return (
    <span class={`dbg-note ${look}`}>
      {place.bank !== undefined && `bank ${place.bank} `}
      {line && `${line.file}:${line.line}`}
    </span>
  );
}
