export const EXIT = { fine: 0, problems: 1, wrongCall: 2 } as const;

/** The command cannot do its work as it was called. The message says why. */
export class WrongCall extends Error {}
