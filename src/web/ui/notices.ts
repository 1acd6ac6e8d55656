import { signal } from '@preact/signals';

export interface Notice {
  /** News fades by itself; a problem stays until it is dismissed. */
  readonly kind: 'news' | 'problem';
  readonly text: string;
  readonly action?: NoticeAction;
}

export interface NoticeAction {
  readonly label: string;
  readonly run: () => void;
}

const NEWS_LASTS_MS = 4000;
const NEWS_WITH_ACTION_LASTS_MS = 10_000;

export const notices = signal<readonly Notice[]>([]);

export function announce(text: string, action?: NoticeAction): void {
  const notice: Notice = { kind: 'news', text, action };
  notices.value = [...notices.peek().filter((other) => other.kind !== 'news'), notice];
  setTimeout(() => dismiss(notice), action ? NEWS_WITH_ACTION_LASTS_MS : NEWS_LASTS_MS);
}

/** Shows a message, or an error's. The same problem is not shown twice at once. */
export function reportProblem(problem: unknown, action?: NoticeAction): void {
  const text = problem instanceof Error ? problem.message : String(problem);
  notices.value = [...notices.peek().filter((other) => other.text !== text), { kind: 'problem', text, action }];
}

/** Runs something that the user asked for, and shows why if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    reportProblem(error);
  }
}

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}
