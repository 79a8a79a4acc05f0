export { NetworkStage as default } from '../../../parts/network/view/NetworkStage';
