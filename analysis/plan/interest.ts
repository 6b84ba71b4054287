/** What the syntax says about when a comparison can matter. With none of these, the operands' lengths decide. */
export const Interest = { named: 1, ifPresented: 2 } as const;

export type Interest = (typeof Interest)[keyof typeof Interest];
