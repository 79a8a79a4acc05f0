import { testRandomDesigns } from '../systems/waveform/random/suite';
import { rounds } from './depth';

testRandomDesigns(rounds(40, 350));
