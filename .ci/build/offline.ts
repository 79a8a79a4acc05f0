import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** A manifest, and a service worker that keeps every file. `src/ui/shell/offline.ts` registers it. */
export function offline(): Plugin[] {
  return VitePWA({
    injectRegister: false,
    strategies: 'injectManifest',
    srcDir: 'workers',
    filename: 'sw.ts',
    includeManifestIcons: false,
    manifest: {
      name: 'flitscope',
      short_name: 'flitscope',
      description: 'Watch, rewind and measure networks and memory systems, cycle by cycle.',
      theme_color: '#ffffff',
      icons: [192, 512].map((side) => ({ src: `icon-${side}.png`, sizes: `${side}x${side}`, type: 'image/png' })),
    },
    integration: { configureCustomSWViteBuild: (config) => void (config.logLevel = 'warn') },
    injectManifest: {
      globPatterns: ['**/*'],
      globIgnores: ['plugins.js'],
      maximumFileSizeToCacheInBytes: 16 * 2 ** 20,
      rollupFormat: 'iife',
    },
  });
}
