export interface PackageId {
  name: string;
  version: string;
}

/** A position in original source. Lines and columns count from 1, columns in UTF-16 units. */
export interface Place {
  /** Relative to the project root, with forward slashes. */
  file: string;
  line: number;
  column: number;
  /** Set when the file belongs to a dependency. */
  package?: PackageId;
}
