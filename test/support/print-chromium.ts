import { chromiumPath } from './chromium';

console.log(chromiumPath());
