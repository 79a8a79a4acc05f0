import * as react from 'react';
import * as jsxRuntime from 'react/jsx-runtime';
import * as sdk from '../../../sdk';
import { addView, type ViewModule } from '../../../ui/state/views';
import type { PluginBundle } from '../bundle';
import { installPlugins } from '../install';

function NoDrawing(): react.ReactElement {
  return react.createElement('p', { className: 'stage-failure muted' }, 'This system has no drawing.');
}

/** Gives the page the plug-ins that `serve` sent. */
export function loadPlugins(bundle: PluginBundle): void {
  const systems = installPlugins(bundle, { 'flitscope/sdk': sdk, react, 'react/jsx-runtime': jsxRuntime });
  for (const { id, view } of systems)
    addView(id, (view as (() => Promise<ViewModule>) | undefined) ?? (() => Promise.resolve({ default: NoDrawing })));
  document.head.append(Object.assign(document.createElement('style'), { textContent: bundle.css }));
}
