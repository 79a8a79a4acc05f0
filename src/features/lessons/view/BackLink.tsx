import { ArrowLeft } from 'lucide-react';
import type { ReactElement } from 'react';
import { COURSE } from './address';

export function BackLink(): ReactElement {
  return (
    <a className="back-link" href={COURSE}>
      <ArrowLeft /> All lessons
    </a>
  );
}
