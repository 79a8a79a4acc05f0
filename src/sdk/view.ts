export * from '../ui/kit/diagram';
export type { FrameFeed, ViewProps } from '../ui/kit/view';
