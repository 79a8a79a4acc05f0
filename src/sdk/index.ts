// `flitscope/sdk`. Every name here is public: see docs/adding-a-system.md.
export * from './model';
export * from './view';
