export * from '../ui/kit/diagram';
export type { FrameFeed, Instant, ViewProps } from '../ui/kit/view';
