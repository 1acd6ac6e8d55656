/** The handler by which the arrows, Home and End move along a row of tabs, selecting each as it takes the focus. */
export function tabKeys(current: number, select: (index: number) => void): (event: KeyboardEvent) => void {
  return (event) => {
    const move = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (move === undefined || event.defaultPrevented) return;
    event.preventDefault();
    const tabs = (event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('[role=tab]');
    const next = (move + tabs.length) % tabs.length;
    select(next);
    tabs[next].focus();
  };
}
