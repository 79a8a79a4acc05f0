// Imported by name, so that the bundle leaves out the library's other hashes.
export { createSHA256 } from 'hash-wasm';
