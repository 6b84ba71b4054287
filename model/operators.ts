/** The operator of a hand-written constant-time check. Recordings store it. */
export const WHOLE_LOOP = 'a loop over every element';
