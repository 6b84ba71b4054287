import type { PieceFinder } from '../../analysis/excerpt/masked-source.js';
import type { Piece } from '../../analysis/parse/pieces.js';
import { cached } from '../files/cache.js';
import { loadPlanner } from '../host/bundles.js';

export const cachedPieces: PieceFinder = (text, from, jsx) => {
  const find = (): string => JSON.stringify(loadPlanner().findPieces(text, from, jsx));
  return JSON.parse(cached(`pieces ${from} ${jsx}`, text, find)) as Piece[];
};
