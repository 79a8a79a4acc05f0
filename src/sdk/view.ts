export * from '../ui/kit/diagram';
export { FrameStage } from '../ui/kit/diagram/FrameStage';
export type { FrameFeed, Instant, ViewProps } from '../ui/kit/view';
