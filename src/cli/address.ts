export const DEFAULT_PORT = 5870;
export const DEFAULT_ADDRESS = `http://127.0.0.1:${DEFAULT_PORT}/`;
