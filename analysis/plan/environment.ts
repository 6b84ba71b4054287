/** Reads of the environment, which catch what dotenv sets late and what Jest's copy of `process.env` holds. */
import { isSecretVariableName } from '../../model/names.js';
import { nameOf, objectNameOf } from '../parse/syntax.js';
import type { Construct } from './draft.js';

const HANDS_ON = new Set([
  'CallExpression',
  'NewExpression',
  'VariableDeclarator',
  'SpreadElement',
  'AssignmentPattern',
]);

export const environment: Construct = {
  MemberExpression(node, draft) {
    if (nameOf(node.object) === 'env') {
      const name = nameOf(node);
      if (!draft.isPlainValue(node)) return;
      if (name === undefined && objectNameOf(node.object) === 'process') {
        draft.wrap(node, '$.variable(', ')');
        draft.wrap(node.property, '$.variableName(', ')');
      } else if (name !== undefined && (isSecretVariableName(name) || draft.options.secretEnv.includes(name))) {
        const site = draft.addSite({ kind: 'origin', start: node.start, origin: 'env', description: '', name });
        draft.wrap(node, '$.origin(', ',#)', site);
      }
    } else if (node.object.type === 'Identifier' && node.object.name === 'process' && nameOf(node) === 'env') {
      if (HANDS_ON.has(draft.parent?.type ?? '') && draft.isPlainValue(node)) draft.wrap(node, '$.environment(', ')');
    }
  },
};
