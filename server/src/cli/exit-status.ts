export const ExitStatus = { success: 0, foundErrors: 1, couldNotRun: 2 } as const;
export type ExitStatus = (typeof ExitStatus)[keyof typeof ExitStatus];

/** Wrong usage or an unreadable path. The message is one line for the user, and the exit status is `couldNotRun`. */
export class InputError extends Error {}
