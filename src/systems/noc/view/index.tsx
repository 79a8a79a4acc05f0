export { NetworkStage as default } from '../../../ui/parts/network/NetworkStage';
