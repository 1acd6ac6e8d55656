/**
 * A control is what a key, a gamepad's button or a touch button can be bound to: keys of the console in the script
 * language's notation (`J1-UP`, `FCTN+8`), or one of the player's actions.
 */
export type Control = string;

const ACTIONS = {
  rewind: 'Rewind (hold)',
  'fast-forward': 'Fast-forward (hold)',
  pause: 'Pause',
  save: 'Save state',
  load: 'Load latest state',
} as const;
export type Action = keyof typeof ACTIONS;

export const DIRECTIONS = ['UP', 'DOWN', 'LEFT', 'RIGHT'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** What the strip above the top row says that each key does with FCTN. */
export const FUNCTION_STRIP: Partial<Record<string, string>> = {
  1: 'DEL',
  2: 'INS',
  3: 'ERASE',
  4: 'CLEAR',
  5: 'BEGIN',
  6: "PROC'D",
  7: 'AID',
  8: 'REDO',
  9: 'BACK',
  '=': 'QUIT',
};

export function isAction(control: Control): control is Action {
  return Object.hasOwn(ACTIONS, control);
}

export function isJoystick(control: Control): boolean {
  return /^J[12]-/.test(control);
}

export function joystickControls(joystick: 1 | 2): Control[] {
  return [...DIRECTIONS, 'FIRE'].map((line) => `J${joystick}-${line}`);
}

/** Every control, in groups for a menu. */
export const CONTROL_GROUPS: Readonly<Record<string, readonly Control[]>> = {
  Joysticks: [...joystickControls(1), ...joystickControls(2)],
  Functions: Object.keys(FUNCTION_STRIP).map((key) => `FCTN+${key}`),
  Keys: ['ENTER', 'SPACE', ...'1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ=/;,.', 'SHIFT', 'CTRL', 'FCTN'],
  Player: Object.keys(ACTIONS),
};

export function isControl(value: unknown): value is Control {
  return Object.values(CONTROL_GROUPS).some((group) => group.includes(value as Control));
}

export function controlLabel(control: Control): string {
  if (isAction(control)) return ACTIONS[control];
  if (isJoystick(control)) return `Joystick ${control[1]} ${control.slice(3).toLowerCase()}`;
  return (control.startsWith('FCTN+') && FUNCTION_STRIP[control.slice(5)]) || control;
}

/** A `KeyboardEvent.code` as people call that key. */
export function hostKeyLabel(code: string): string {
  const arrows: Partial<Record<string, string>> = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' };
  return arrows[code] ?? code.replace(/^(Key|Digit)/, '').replace(/([a-z])([A-Z0-9])/g, '$1 $2');
}
