import type { ReactElement } from 'react';
import { publicFile } from '../kit/public-file';
import { NOTICES_FILE } from './notices-file';

export function NoticesLink(): ReactElement {
  const address = publicFile(NOTICES_FILE);
  // A browser saves a data URL, but does not open one.
  const download = address.startsWith('data:') ? NOTICES_FILE : undefined;
  return (
    <a className="notices-link" href={address} target="_blank" download={download}>
      Licences of the libraries and fonts
    </a>
  );
}
