/** How long a browser test waits for one thing. Only a failing test uses it up, and a busy machine must not fail one. */
export const PATIENCE_MILLISECONDS = 1000 * Number(process.env.HEADWAY_PATIENCE ?? 90);
