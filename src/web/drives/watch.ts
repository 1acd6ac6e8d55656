/** The only part of the drives that is in the page's first load. */
import { loadPanel, panels } from '../panels/panels.ts';
import { player } from '../player/player.ts';
import { attempt } from '../ui/notices.ts';

export const PANEL_ID = 'drives';

/** Loads the drives' panel once there is something for it to keep: printed text, or a disk that a save has brought. */
export function watchDrives(): void {
  const stop = player.pictureReady.add(() => {
    const { drives, printer } = player.running.peek().session;
    const panel = panels.peek().find(({ id }) => id === PANEL_ID);
    if (!panel || !(printer?.length || drives?.disk(1) || drives?.disk(2) || drives?.disk(3))) return;
    stop();
    void attempt(() => loadPanel(panel));
  });
}
