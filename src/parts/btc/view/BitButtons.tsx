import type { ReactElement } from 'react';
import { Button } from '../../../ui/kit/Button';
import { StageCard } from '../../../ui/kit/diagram';
import { PARITY_BIT } from '../packet';
import './btc.css';

interface Props {
  readonly label: string;
  readonly word: number;
  /** The bits that can be flipped are those below this. */
  readonly bits?: number;
  readonly onFlip: (bit: number) => void;
}

const BITS = Array.from({ length: PARITY_BIT + 1 }, (_, i) => PARITY_BIT - i);

/** A word of nine bits, the parity bit first, each of which a click flips. */
export function BitButtons({ label, word, bits = BITS.length, onFlip }: Props): ReactElement {
  return (
    <div className="btc-bits" role="group" aria-label={label}>
      <span>{label}</span>
      {BITS.map((bit) => (
        <Button
          key={bit}
          label={bit >= bits ? '·' : (word >> bit) & 1}
          disabled={bit >= bits}
          title={bit === PARITY_BIT ? 'The parity bit' : `Bit ${bit}`}
          aria-label={`Flip bit ${bit} of ${label.toLowerCase()}`}
          onClick={() => onFlip(bit)}
        />
      ))}
    </div>
  );
}

interface WordsProps {
  readonly title: string;
  readonly words: readonly number[];
  readonly onFlip: (word: number, bit: number) => void;
  readonly onClose: () => void;
}

/** A few words, such as an entry or a header, with a button for each bit. */
export function WordsCard({ title, words, onFlip, onClose }: WordsProps): ReactElement {
  return (
    <StageCard title={title} onClose={onClose}>
      <div className="btc-entry-bits">
        {words.map((word, i) => (
          <BitButtons key={i} label={`Word ${i}`} word={word} onFlip={(bit) => onFlip(i, bit)} />
        ))}
      </div>
    </StageCard>
  );
}
