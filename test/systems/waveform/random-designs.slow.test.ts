import { testRandomDesigns } from './random/suite';

testRandomDesigns(40);
