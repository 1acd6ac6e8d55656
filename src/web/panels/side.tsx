import type { JSX } from 'preact';
import { Icon } from '../ui/icon.tsx';
import { tabKeys } from '../ui/tab-keys.ts';
import { useLoaded } from '../ui/use-loaded.ts';
import { loadPanel, panels, shownEntry, showPanel, type PanelEntry } from './panels.ts';

/** The panel that is shown, under the tabs if it is one of them. */
export function Side(): JSX.Element {
  const entry = shownEntry.value;
  if (entry.place !== 'tab') {
    return (
      <section class="sheet side room" aria-label={entry.label}>
        <PanelView key={entry.id} entry={entry} />
      </section>
    );
  }
  return (
    <div class="sheet side">
      <Tabs />
      <div key={entry.id} class="panel" id="panel" role="tabpanel" aria-labelledby={`tab-${entry.id}`}>
        <PanelView entry={entry} />
      </div>
    </div>
  );
}

function Tabs(): JSX.Element {
  const tabs = panels.value.filter(({ place }) => place === 'tab');
  const current = tabs.indexOf(shownEntry.value);
  const onKeyDown = tabKeys(current, (index) => showPanel(tabs[index].id));
  return (
    <div class="tabs" role="tablist" aria-label="Panels" onKeyDown={onKeyDown}>
      {tabs.map(({ id, label, icon }, index) => (
        <button
          key={id}
          type="button"
          id={`tab-${id}`}
          role="tab"
          aria-selected={index === current}
          aria-controls="panel"
          tabIndex={index === current ? 0 : -1}
          onClick={() => showPanel(id)}
        >
          <Icon name={icon} />
          {label}
        </button>
      ))}
    </div>
  );
}

function PanelView({ entry }: { entry: PanelEntry }): JSX.Element {
  const module = useLoaded(() => loadPanel(entry), [entry]);
  return module ? <module.Panel /> : <p class="empty loading">Loading…</p>;
}
