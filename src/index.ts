// The library. Whatever is exported here keeps working in every later release; docs/library.md describes it, and
// tests/library/surface.txt pins its types.

// Running
export { launch, type LaunchOptions } from './session/launch.ts';
export {
  type Fault,
  type MemorySpace,
  type Picture,
  Session,
  type SessionOptions,
  type Snapshot,
} from './session/session.ts';
export type { Key } from './session/keys.ts';
export { BoardSession, type BoardSessionOptions } from './session/board/board-session.ts';
export { runScript, type ScriptResult } from './session/script/run-script.ts';
export { screenshot } from './session/screenshot.ts';
export { loadState, saveState } from './session/state-files.ts';

// Assembling, testing and debugging
export { assemble, type AssembleOptions, type AssembleResult } from './toolchain/assemble.ts';
export type { Diagnostic, SourceFiles } from './toolchain/assembly.ts';
export { addressOf, callRoutine, type CallOptions, type CallResult } from './session/call-routine.ts';
export { attachDebugger } from './session/debugging.ts';
export type { Breakpoint, BreakpointSpec } from './debugger/breakpoints.ts';
export type { Debugger, StackFrame } from './debugger/debugger.ts';
export type { Access } from './debugger/engine/monitor.ts';
export type { Stop } from './debugger/stops.ts';
export type { Place } from './debugger/target.ts';

// Files
export type { NamedFile } from './media/named-file.ts';
export { type Medium, openFiles, type OpenOptions } from './media/open.ts';
export type { Cartridge } from './media/cartridge/cartridge.ts';
export type { Firmware } from './media/firmware/firmware.ts';
export type { Disk } from './media/disk/disk.ts';
export { blankDisk, type DiskFile, diskFiles, type DiskSize, readDisk, writeDisk } from './session/disks.ts';
export { readTape, recordedWav, type Tape, tapeFiles } from './session/tapes.ts';

// Errors
export { AssemblyError } from './toolchain/diagnostics.ts';
export { ExpectationError, FileError, UsageError } from './util/errors.ts';
