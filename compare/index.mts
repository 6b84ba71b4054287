import { safeEqual, safeHashEqual } from './index.js';

export { safeEqual, safeHashEqual };
/** What a default import of the CommonJS build gives. */
export default { safeEqual, safeHashEqual };
