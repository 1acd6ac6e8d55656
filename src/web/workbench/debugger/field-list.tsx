/** Named values, which show what the last step changed and can be edited where they stand. */
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Field } from '../../../debugger/inspect/field.ts';
import { type SectionName, SECTIONS } from '../../../debugger/inspect/sections.ts';
import { attempt } from '../../ui/notices.ts';
import { act, stop } from '../debugging.ts';
import { Group, type PaneProps, useRevision } from './parts.tsx';

/** The names whose values differ from those at the stop before. */
function useChanges(fields: readonly Field[]): Set<string> {
  const values = new Map(fields.map(({ name, value }) => [name, value]));
  const seen = useRef({ at: stop.value, values, before: values });
  if (!stop.value) return new Set();
  const { at, before, values: last } = seen.current;
  seen.current = { at: stop.value, values, before: at === stop.value ? before : last };
  return new Set([...values.keys()].filter((name) => seen.current.before.get(name) !== values.get(name)));
}

function Value({ debug, field: { name, value, expression } }: PaneProps & { field: Field }): JSX.Element {
  const [editing, setEditing] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  if (!expression) return <span class="dbg-value">{value}</span>;
  const finish = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }): void => {
    if (key === 'Enter') void attempt(() => act(() => debug.assign(expression, debug.evaluate(currentTarget.value))));
    if (key !== 'Enter' && key !== 'Escape') return;
    setEditing(false);
    requestAnimationFrame(() => button.current?.focus());
  };
  return editing ? (
    <input
      class="dbg-value"
      aria-label={`New value of ${name}`}
      defaultValue={value}
      ref={selectOnce}
      onKeyDown={finish}
      onBlur={() => setEditing(false)}
    />
  ) : (
    <button type="button" class="dbg-value" title={`Change ${name}`} ref={button} onClick={() => setEditing(true)}>
      {value}
    </button>
  );
}

function selectOnce(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}

/** With `columns`, short fields are set side by side. */
function FieldList({
  debug,
  fields,
  columns,
}: PaneProps & { fields: readonly Field[]; columns?: 'narrow' | 'wide' }): JSX.Element {
  const changes = useChanges(fields);
  if (fields.length === 0) return <p class="dbg-none">None</p>;
  return (
    <dl class={`dbg-fields ${columns ?? 'single'}`}>
      {fields.map((field) => (
        <div key={field.name} class={changes.has(field.name) ? 'changed' : ''} title={field.note}>
          <dt>{field.name}</dt>
          <dd>
            <Value debug={debug} field={field} />
            {field.note && columns !== 'narrow' && <span class="dbg-note">{field.note}</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function SectionView({
  debug,
  name,
  columns,
}: PaneProps & { name: SectionName; columns?: 'narrow' | 'wide' }): JSX.Element {
  useRevision();
  const { title, fields } = SECTIONS[name];
  return (
    <Group title={title}>
      <FieldList debug={debug} fields={fields(debug.target, debug.symbols)} columns={columns} />
    </Group>
  );
}
