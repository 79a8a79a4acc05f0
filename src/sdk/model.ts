// The half of the SDK that needs no page, and so all that workers and threads provide.
export * from './engine';
export * from './memory';
export * from './network';
export * from './plugin';
