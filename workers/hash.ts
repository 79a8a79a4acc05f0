// Hashes one file, and reports its progress and then its digest.
import { digestOfBlob } from '../src/session/blob-source';

self.onmessage = ({ data }: MessageEvent<Blob>) =>
  void digestOfBlob(data, '', (share) => self.postMessage(share)).then(
    (digest) => self.postMessage(digest),
    reportError,
  );
