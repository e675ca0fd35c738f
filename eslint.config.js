import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['build', 'dist', 'target', 'fuzz'] },
  js.configs.recommended,
  typescript.configs.recommended,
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
);
