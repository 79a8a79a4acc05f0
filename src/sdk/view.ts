export { Area, axisFor, AxisX, AxisY, Bars, Chart, Dots, Legend, Line, Rule, scaleOf, usePlotArea } from '../ui/charts';
export type { Axis, Sample } from '../ui/charts';
export * from '../ui/kit/diagram';
