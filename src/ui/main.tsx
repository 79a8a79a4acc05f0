import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import { createRoot } from 'react-dom/client';
import './styles/tokens.css';
import './styles/controls.css';
import './styles/workbench.css';
import './styles/panels.css';
import './styles/stage.css';
import './styles/gallery.css';
import './styles/analysis.css';
import './shell/shell.css';
import { followTheme } from './kit/theme';
import { keepOffline } from './shell/offline';
import { followSystem } from './shell/terms';
import { App } from './workbench/App';
import { followHash } from './workbench/pages';

followTheme();
const root = createRoot(document.getElementById('root') as HTMLElement);

function start(): void {
  root.render(<App />);
  followSystem();
  window.addEventListener('hashchange', followHash);
  followHash();
}

const plugins = globalThis.flitscopePlugins;
if (plugins) {
  // If they fail, nothing is opened, so the address keeps the work until the plug-in is mended.
  import('../features/plugins/view/load')
    .then(({ loadPlugins }) => loadPlugins(plugins))
    .then(start, (error: Error) =>
      root.render(
        <p className="notice fault" role="alert">
          The plug-ins could not be loaded. Mend them, and reload. {error.message}
        </p>,
      ),
    );
} else {
  start();
  keepOffline();
}
