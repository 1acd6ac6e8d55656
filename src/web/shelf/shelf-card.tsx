import type { ComponentChildren, JSX } from 'preact';
import { attempt } from '../ui/notices.ts';
import { Icon, type IconName } from '../ui/icon.tsx';

interface Props {
  readonly title: string;
  /** What clicking does, for a screen reader: "Play". */
  readonly verb: string;
  readonly detail: string;
  readonly screenshot?: string;
  readonly icon: IconName;
  readonly current?: boolean;
  readonly onClick: () => unknown;
  /** Buttons for lesser actions. */
  readonly children?: ComponentChildren;
}

/** A picture and a label that start something. */
export function ShelfCard({ title, verb, detail, screenshot, icon, current, onClick, children }: Props): JSX.Element {
  return (
    <li class={`shelf-card ${current ? 'current' : ''}`}>
      <span class="shot">{screenshot ? <img src={screenshot} alt="" /> : <Icon name={icon} />}</span>
      <div class="shelf-label">
        <button type="button" aria-label={`${verb} ${title}`} onClick={() => attempt(onClick)}>
          {title}
        </button>
        <small class="hint">{detail}</small>
      </div>
      {children && <div class="shelf-actions">{children}</div>}
    </li>
  );
}
