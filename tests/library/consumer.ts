// A user's program, which surface.test.ts compiles against the emitted types. It is not run.
import * as ti99 from 'ti99-workbench';

export function use(source: ti99.NamedFile, image: ti99.NamedFile, wav: ti99.NamedFile): unknown[] {
  const options: ti99.LaunchOptions = { menu: 2, stopAtStart: true, speech: true, tape: ti99.readTape(wav) };
  const session = ti99.launch(ti99.assemble([source], { format: 'rpk' }).files, options);
  session.drives?.insert(1, ti99.readDisk(image), { writeProtected: true });
  for (const medium of ti99.openFiles([image])) if (medium.kind === 'disk') session.drives?.insert(2, medium.disk);
  const disk = session.drives?.disk(1) ?? ti99.blankDisk('EMPTY', 'dsdd');
  const debug: ti99.Debugger = ti99.attachDebugger(new ti99.BoardSession([source], { cpu: '9995' }));
  const { id } = debug.addBreakpoint({ on: 'fetch', language: '9900', from: ti99.addressOf(session, 'LOOP') });
  ti99.loadState(session, { name: 'a.ti99state', bytes: ti99.saveState(session) });
  // @ts-expect-error The machine's parts are no part of the promise.
  const { machine } = session;
  return [machine, id, ti99.writeDisk(disk), ti99.runScript(session, 'screen').output, debug.lastWrite('cpu', 0)?.by];
}
