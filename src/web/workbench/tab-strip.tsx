import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { tabKeys } from '../ui/tab-keys.ts';

export interface Tab {
  readonly id: string;
  readonly label: ComponentChildren;
}

/** A row of tabs, which the arrow keys move along. `panel` is the id of the element that they fill. */
export function TabStrip(props: {
  label: string;
  panel: string;
  tabs: readonly Tab[];
  selected: string | undefined;
  onSelect: (id: string) => void;
}): JSX.Element {
  const { tabs, selected, onSelect } = props;
  const strip = useRef<HTMLDivElement>(null);
  const current = tabs.findIndex(({ id }) => id === selected);
  useEffect(() => {
    const tab = strip.current?.children.item(current);
    if (!(tab instanceof HTMLElement) || !strip.current) return;
    const { scrollLeft, clientWidth } = strip.current;
    const least = tab.offsetLeft + tab.offsetWidth - clientWidth;
    strip.current.scrollLeft = Math.min(Math.max(scrollLeft, least), tab.offsetLeft);
  }, [current]);
  const onKeyDown = tabKeys(current, (index) => onSelect(tabs[index].id));
  return (
    <div ref={strip} class="tab-strip" role="tablist" aria-label={props.label} onKeyDown={onKeyDown}>
      {tabs.map(({ id, label }, index) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={index === current}
          aria-controls={props.panel}
          tabIndex={index === Math.max(current, 0) ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
