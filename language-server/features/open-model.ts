import type { Analysis } from '../../src/language/analysis/analysis.js';
import type { ReadFile } from '../../src/language/analysis/named-files.js';
import type { Edit } from '../../src/language/draft/report.js';
import type { Solved } from '../protocol.js';

/** What a feature works from. */
export interface OpenModel extends Analysis {
  uri: string;
  version: number;
  /** The last solve, until the model changes. */
  solved?: Solved;
  /** The analysis that the text would have after some edits. */
  after(edits: Edit[]): Promise<Analysis>;
  /** A file that the model names, as its analysis read it. */
  readFile: ReadFile;
  /** The entries of a folder, as far as Workspace Trust lets the model see them. */
  list(folder: string): Promise<{ name: string; isFolder: boolean }[]>;
}
