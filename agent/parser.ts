/** oxc-parser's JavaScript as a bundle that runs in the agent's realm. Its native part stays where it is installed. */
export { parseSync } from 'oxc-parser';
