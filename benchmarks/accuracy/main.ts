// Usage: npm run accuracy [-- --verbose]
import { checkSourceLines } from './source-lines.js';
import { checkTowns } from './towns.js';

checkTowns();
checkSourceLines();
