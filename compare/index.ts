export { safeEqual } from './safe-equal.js';
export { safeHashEqual } from './safe-hash-equal.js';
