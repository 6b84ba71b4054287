/**
 * One token format. A token is `lead`, one of the `markers`, then `body`, and does not touch a word on either side.
 * A "Checked against" comment in each names its vendor's text, or two public scanners that know the format.
 */
export interface SecretPattern {
  id: string;
  /** A noun phrase, such as "a GitHub personal access token". */
  description: string;
  /** Programs also handle text of this shape as an identifier or as plain data, so a match alone proves no secret. */
  oftenPublic?: true;
  /** Literal text that starts at a word boundary, and that no other pattern has. Text without one is passed over. */
  markers: string[];
  /** Stands in for the marker where a format has no fixed text. Every text is searched for it, so it must fail early. */
  shape?: RegExp;
  /** What follows the marker. Every repetition must have an upper bound, which keeps the search linear. */
  body: RegExp;
  /** What comes before the marker, for the few formats that do not start with it. Bounded likewise. */
  lead?: RegExp;
  /** A check of the whole token that an expression cannot make. */
  accepts?: (token: string) => boolean;
  /** A function, so that only tests pay for them. Built from parts, so that secret scanners see no token. */
  samples: () => { match: string[]; noMatch: string[] };
}
