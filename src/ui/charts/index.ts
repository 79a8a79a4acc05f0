// Charts, as SVG that React draws in the page and in Node alike. See docs/drawing-kit.md.
export { AxisX, AxisY } from './axes';
export { Chart, usePlotArea, type PlotArea } from './Chart';
export { Legend, legendHeight, type LegendEntry } from './Legend';
export { Area, Bars, Dots, Line, pathThrough, Rule, type Sample } from './marks';
export { axisFor, scaleOf, type Axis, type Scale } from './scales';
export { fitted, labelOf, shortNumber, spreadOut, widthOf } from './text';
