import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon.tsx';
import { attempt } from './notices.ts';

interface CommonProps {
  /** Whatever it throws or rejects with is shown to the user. */
  readonly onClick: () => unknown;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly class?: string;
}

export function Button(
  props: CommonProps & { icon?: IconName; primary?: boolean; children: ComponentChildren },
): JSX.Element {
  return (
    <button
      type="button"
      class={`button ${props.primary ? 'primary' : ''} ${props.class ?? ''}`}
      aria-pressed={props.pressed}
      disabled={props.disabled}
      onClick={() => attempt(props.onClick)}
    >
      {props.icon && <Icon name={props.icon} />}
      {props.children}
    </button>
  );
}

export function IconButton(props: CommonProps & { icon: IconName; label: string }): JSX.Element {
  return (
    <button
      type="button"
      class={props.class ?? 'icon-button'}
      aria-label={props.label}
      title={props.label}
      aria-pressed={props.pressed}
      disabled={props.disabled}
      onClick={() => attempt(props.onClick)}
    >
      <Icon name={props.icon} />
    </button>
  );
}

/** The handlers of a button that acts for as long as it is held, by a pointer or by Space or Enter. */
export function whileHeld(begin: () => void, end: () => void): Partial<JSX.IntrinsicElements['button']> {
  const activates = ({ key }: KeyboardEvent): boolean => key === ' ' || key === 'Enter';
  return {
    onPointerDown: (event) => {
      event.currentTarget.setPointerCapture(event.pointerId);
      begin();
    },
    onLostPointerCapture: end,
    onPointerUp: end,
    onKeyDown: (event) => activates(event) && !event.repeat && begin(),
    onKeyUp: (event) => activates(event) && end(),
    // A finger on a second button takes the focus, but must not release the first.
    onBlur: (event) => !event.currentTarget.matches(':active') && end(),
    onContextMenu: (event) => event.preventDefault(),
  };
}
