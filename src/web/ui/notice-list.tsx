import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button, IconButton } from './buttons.tsx';
import { Icon } from './icon.tsx';
import { dismiss, notices, type Notice } from './notices.ts';

export function NoticeList(): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      document.body.style.setProperty('--notices-height', `${contentRect.height}px`),
    );
    if (list.current) observer.observe(list.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={list} class="notices" role="log" aria-label="Messages">
      {notices.value.map((notice) => (
        <NoticeView key={notice.text} notice={notice} />
      ))}
    </div>
  );
}

function NoticeView({ notice }: { notice: Notice }): JSX.Element {
  const { kind, text, action } = notice;
  const act = (): void => {
    dismiss(notice);
    action?.run();
  };
  return (
    <div class={`notice ${kind}`} role={kind === 'problem' ? 'alert' : undefined}>
      <Icon name={kind === 'problem' ? 'warning' : 'check'} />
      <p>{text}</p>
      {action && <Button onClick={act}>{action.label}</Button>}
      <IconButton icon="close" label="Dismiss" onClick={() => dismiss(notice)} />
    </div>
  );
}
