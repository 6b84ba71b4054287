// Loops that compare many distinct or long strings, in a process that knows secrets and has computed a MAC.
const assert = require('node:assert');
const { createHash, createHmac, randomUUID } = require('node:crypto');

const sign = (text) => createHmac('sha256', process.env.WEBHOOK_SECRET).update(text).digest('hex');
const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const textOf = (index, length) => `${index} lorem ipsum dolor sit amet `.repeat(length / 20).slice(0, length);

function longestCommon(before, after) {
  let row = new Int32Array(after.length + 1);
  for (const line of before) {
    const next = new Int32Array(row.length);
    for (let at = 0; at < after.length; at++)
      next[at + 1] = line === after[at] ? row[at] + 1 : Math.max(row[at + 1], next[at]);
    row = next;
  }
  return row[after.length];
}

function commonStart(one, other) {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

/** Each sets up its data, and returns one pass over it. */
const LOOPS = {
  search() {
    const rows = listOf(30_000, () => ({ id: randomUUID() }));
    return () => {
      for (let index = 0; index < rows.length; index += 75) {
        const { id } = rows[index];
        assert(rows.find((row) => row.id === id));
      }
    };
  },
  dedupe() {
    const posts = listOf(2700, (index) => ({ text: textOf(index, 1500) }));
    const isFirst = (post, index) => posts.findIndex((other) => other.text === post.text) === index;
    return () => assert.equal(posts.filter(isFirst).length, posts.length);
  },
  diff() {
    const before = listOf(2500, (index) => textOf(index, 40 + (index % 60)));
    const after = before.map((line, index) => (index % 10 ? line.split('').join('') : `${line}!`));
    return () => assert.equal(longestCommon(before, after), 2250);
  },
  characters() {
    const texts = listOf(3000, (index) => `${textOf(0, 1500)}${index}.`);
    return () => {
      for (let index = 1; index < texts.length; index++) assert(commonStart(texts[index - 1], texts[index]) >= 1500);
    };
  },
  list() {
    const digests = listOf(3000, (index) => createHash('sha256').update(String(index)).digest('hex'));
    return () => assert.equal(digests.filter((each, index) => digests.indexOf(each) === index).length, digests.length);
  },
  // The name makes the source suspect this one, and each search follows a new MAC.
  sessions() {
    const sessions = listOf(30_000, () => ({
      accessToken: Math.random().toString(36).padEnd(18, '0').slice(2).repeat(2),
    }));
    let count = 0;
    return () => {
      for (let index = 0; index < sessions.length; index += 75) {
        const { accessToken } = sessions[index];
        sign(String(count++));
        assert(sessions.find((session) => session.accessToken === accessToken));
      }
    };
  },
};

const [name, passes] = process.argv.slice(2);
sign('/posts');
const pass = LOOPS[name]();
for (let done = 0; done < Number(passes); done++) pass();
