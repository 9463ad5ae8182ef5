/** Far above real use. Past a limit the answer is a quick refusal, never a hang. */
export const LIMITS = {
  fileBytes: 400_000_000,
  lineLength: 1_000_000,
  linesToCheck: 20_000,
  wordsToParse: 500,
  wordsToDraw: 1000,
} as const;
