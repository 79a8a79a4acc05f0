/** Every build writes it. */
export const NOTICES_FILE = 'third-party-notices.txt';
