// The drawing kit for block diagrams. See docs/drawing-kit.md.
export { attempt } from '../../../lib/errors';
export { withField, type BitField } from './bit-fields';
export { BitFieldEditor } from './BitFieldEditor';
export { BitFields } from './BitFields';
export { Block, Region } from './Block';
export { DiagramStage, useInstant } from './DiagramStage';
export { MEMORY_ROW_HEIGHT, MemoryTable, type MemoryRow } from './MemoryTable';
export { inked, Part, squeezed, Token, useSelectable, type Item, type Look, type Rect, type Tone } from './Part';
export { lineThrough, rect } from './places';
export { Queue } from './Queue';
export { Register } from './Register';
export { CardBox, FootButton, problemOf, StageCard } from './StageCard';
export { StateMachine, type MachineState, type Transition } from './StateMachine';
export { elbow, Wire, type Rider } from './Wire';
export { SHARE_BAR_HEIGHT, ShareBar } from './ShareBar';
