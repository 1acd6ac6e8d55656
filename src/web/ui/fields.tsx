import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { attempt } from './notices.ts';

/** A titled part of a panel. */
export function Section(props: {
  title: string;
  actions?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  const id = useId();
  return (
    <section class="section" aria-labelledby={id}>
      <div class="section-head">
        <h2 id={id}>{props.title}</h2>
        {props.actions}
      </div>
      {props.children}
    </section>
  );
}

interface FieldProps<T> {
  readonly label: string;
  readonly hint?: string;
  readonly value: T;
  readonly onChange: (value: T) => unknown;
}

export function Field(props: { id: string; label: string; hint?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      <div>
        <label for={props.id}>{props.label}</label>
        {props.hint && (
          <small class="hint" id={`${props.id}-hint`}>
            {props.hint}
          </small>
        )}
      </div>
      {props.children}
    </div>
  );
}

export function Switch({ label, hint, value, onChange }: FieldProps<boolean>): JSX.Element {
  const id = useId();
  return (
    <Field id={id} label={label} hint={hint}>
      <input
        id={id}
        type="checkbox"
        role="switch"
        class="switch"
        aria-describedby={hint && `${id}-hint`}
        checked={value}
        onChange={({ currentTarget }) => attempt(() => onChange(currentTarget.checked))}
      />
    </Field>
  );
}

/** `options` gives the label of each value. */
export function Select<T extends string>(props: FieldProps<T> & { options: Readonly<Record<T, string>> }): JSX.Element {
  const id = useId();
  return (
    <Field id={id} label={props.label} hint={props.hint}>
      <select
        id={id}
        aria-describedby={props.hint && `${id}-hint`}
        value={props.value}
        onChange={({ currentTarget }) => attempt(() => props.onChange(currentTarget.value as T))}
      >
        {Object.entries<string>(props.options).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  );
}
