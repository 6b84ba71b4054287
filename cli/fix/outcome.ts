import * as v from 'valibot';

export const outcomeSchema = v.object({
  /** Where the finding is once its file is written. */
  line: v.number(),
  state: v.picklist(['mended', 'mended-earlier', 'left']),
  /** For a mended finding, how its meaning changed. For any other, what is in the way. */
  notes: v.array(v.string()),
});

/** What became of one finding. */
export type FixOutcome = v.InferOutput<typeof outcomeSchema>;
