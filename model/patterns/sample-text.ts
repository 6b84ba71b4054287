/** Filler for the patterns' samples, in the alphabets that tokens use. */

const cycle = (alphabet: string, length: number): string => ''.padEnd(length, alphabet);

export const base62 = (length: number): string => cycle('q7Zr2Kx9Tb4Wm', length);
export const base64url = (length: number): string => cycle('q7Zr2-Kx9Tb_4Wm', length);
export const hex = (length: number): string => cycle('3fa91c07e5b2d', length);
export const upperCase = (length: number): string => cycle('Q7ZR2KX5TB4WM', length);

export const withEach = (prefixes: string[], rest: string): string[] => prefixes.map((prefix) => prefix + rest);
