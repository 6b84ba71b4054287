/** All that reads recordings or writes reports. It is a bundle of its own, so that the tested command starts sooner. */
export { loadBaseline } from '../reports/baseline.js';
export { check } from './check.js';
export { conclude } from './conclude.js';
export { fix } from './fix.js';
export { scan } from './scan.js';
export { tests } from './tests.js';
export { LiveFindings } from './watch-mode/live-findings.js';
export { surveyBesideRun } from './survey/beside-run.js';
