import { testRandomDesigns } from './random/suite';

// The first forty happen to hold only one deadlock.
testRandomDesigns(40, 60);
