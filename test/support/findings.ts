/** The findings that the run saw, without the notes on checks that no test ran. */
export const observedIn = (report) => report.findings.filter(({ rule }) => rule !== 'untested-compare');
