import { testSameBehaviour } from '../support/run-both-ways';

testSameBehaviour({
  'falling through, and a default in the middle': `for (const value of ['a', 'b', 'c', 'd', 1, NaN, undefined]) {
    switch (value) { case 'a': log('a'); case'b': log('b'); break; default: log('default'); case 1: log(1); case 'c': log('c'); } }`,
  'cases that are evaluated only until one matches': `const seen = (value) => (log(value, value === seen.name), value);
    switch (seen('b')) { case seen('a'): case seen('b'): case seen('c'): log('matched'); }`,
  'a switch inside a case': `const inner = (x) => { switch (x) { case 'p': return 'a'; case 'q': return 'b'; } };
    switch (inner('q')) { case inner('p'): log(1); break; case inner('q'): log(2); }`,
  'a subject with commas, and one that a case assigns to': `let x = 'a'; switch (log(0), x) { case x = 'b': log(1); break; case 'a': log(2); }`,
  'yield in a case': `function* choose(x) { switch (x) { case yield: return 1; case yield: return 2; } }
    const [a, b] = [choose('a'), choose('b')]; for (const sent of [0, 'b', 'a']) log(a.next(sent), b.next(sent));`,
  'a label and the scope of the block': `outer: for (const x of ['a', 'b']) switch (x) { case 'a': let y = x; log(y); continue outer; case 'b': break outer; }`,
});
