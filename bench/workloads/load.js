const { serve } = require('./visit.js');

const CLIENTS = 4;
let visits = Number(process.argv[2]);

serve().then(async ({ visit, close }) => {
  const client = async () => {
    while (visits-- > 0) await visit(`user-${visits}`);
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  close();
});
