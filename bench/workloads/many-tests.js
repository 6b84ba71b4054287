// Many small tests, each with rows of its own. None runs the comparison 2,000 times.
const assert = require('node:assert');
const test = require('node:test');

const findRow = (rows, id) => rows.find((row) => row.id === id);

for (let number = 0; number < Number(process.argv[2]); number++) {
  test(`finds the last row of customer ${number}`, () => {
    const rows = Array.from({ length: 1900 }, (_, index) => ({ id: `order-${index}-of-customer-${number}` }));
    assert.equal(findRow(rows, rows.at(-1).id), rows.at(-1));
  });
}
