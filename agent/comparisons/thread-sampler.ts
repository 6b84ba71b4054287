import { currentScope } from '../context/tests.js';
import { unitOfSite } from '../files/units.js';
import { write } from '../host/journal.js';
import { memory } from '../memory/thread-memory.js';
import { Sampler } from './sampler.js';

export const sampler = new Sampler({
  currentTest: currentScope,
  reportSampled(site) {
    const unit = unitOfSite(site);
    write({ type: 'sampled', file: unit.file.file, site: site - unit.firstSite });
  },
});

memory.prefilter.onNewKnowledge = () => sampler.wakeAll();

/** Counts each call of an observer against its site, whose number is the third argument. */
export function sampled<Left, Right, Result, More = never>(
  observe: (left: Left, right: Right, site: number, more: More) => Result,
): (left: Left, right: Right, site: number, more?: More) => Result {
  return (left, right, site, more) => {
    sampler.beginLook(site);
    try {
      return observe(left, right, site, more as More);
    } finally {
      sampler.endLook();
    }
  };
}
