import { test } from 'vitest';
import { AGREEMENTS } from './agreement.js';

test.each(Object.entries(AGREEMENTS))('the fast path agrees %s', (_, agrees) => agrees());
