import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

/** The parts of www/. Each imports only from those before it. */
const LAYERS = 'api words engine styles state share charts ui draw views lessons app'.split(' ');

function importsOneWay(layer, place) {
  const later = [...LAYERS.slice(place + 1), 'page', 'element', 'test'].join('|');
  const source = String.raw`/^(\.\.?\u002F)+(${later})(\u002F|\.tsx?$)/`;
  const message = `${layer} may import only from: ${LAYERS.slice(0, place + 1).join(', ')}.`;
  return {
    files: [`www/${layer}/**`, `www/${layer}.ts`],
    rules: { 'no-restricted-syntax': ['error', { selector: `Literal.source[value=${source}]`, message }] },
  };
}

export default defineConfig(
  { ignores: ['build', 'dist', 'target', 'fuzz'] },
  js.configs.recommended,
  typescript.configs.recommended,
  // The starting points are scripts for the sandbox, which calls their `problem`.
  {
    files: ['www/starters/*.js', 'www/test/samples/programs/*.js'],
    languageOptions: { globals: { console: 'readonly' } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^problem$', argsIgnorePattern: '^data$' }],
    },
  },
  {
    files: ['www/**', 'scripts/**', 'bench/**'],
    ignores: ['www/test/**'],
    plugins: { hooks },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'hooks/rules-of-hooks': 'error',
      'hooks/exhaustive-deps': 'error',
    },
  },
  LAYERS.map(importsOneWay),
);
