import { fileURLToPath } from 'node:url';

/** A path in the build's folder, where the engine's script lies. */
export const builtPath = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
