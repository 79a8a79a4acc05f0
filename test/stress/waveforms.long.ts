import { range } from '../../src/lib/numbers';
import { testRandomDesigns } from '../systems/waveform/random/suite';
import { rounds } from './depth';

testRandomDesigns(range(rounds(40, 350)));
