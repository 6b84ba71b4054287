/** A runner that is reached through one of its own files. */
export interface Runner {
  packageName: string;
  /** Matches the path inside the package. */
  file: RegExp;
  adapt(exports: Record<string, unknown>): void;
}
