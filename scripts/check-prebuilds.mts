// Refuses a publish that would leave a platform without its addon, or with an old one.
import { isCurrent, nameOf, pathOf, TARGETS } from './targets.mts';

const missing = TARGETS.filter((target) => !isCurrent(pathOf(target))).map(nameOf);
if (missing.length > 0) {
  console.error(`Missing or out of date: ${missing.join(', ')}. Run "npm run prebuilds" first.`);
  process.exit(1);
}
