import type { ComponentChildren, JSX } from 'preact';
import { attempt } from '../../ui/notices.ts';

/** An item of a list of `choices`. Its children are further buttons. */
export function Choice(props: {
  title: string;
  detail: string;
  current?: boolean;
  onClick: () => unknown;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <li>
      <button type="button" class="choice" aria-current={props.current} onClick={() => attempt(props.onClick)}>
        <strong>{props.title}</strong> <span class="hint">{props.detail}</span>
      </button>
      {props.children}
    </li>
  );
}
