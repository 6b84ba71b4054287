const { groupBy, kebabCase, mapValues, sumBy } = require('lodash');

exports.totalsByCustomer = (orders) => {
  const paid = orders.filter(({ status }) => status === 'paid');
  return mapValues(
    groupBy(paid, ({ customer }) => kebabCase(customer)),
    (own) => sumBy(own, 'cents'),
  );
};
