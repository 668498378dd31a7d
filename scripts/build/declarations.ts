import ts from 'typescript';
import { readJson } from './files.js';

/** Writes the `.d.ts` files of these modules and of all that they import. */
export function emitDeclarations(rootNames: string[], outDir: string): void {
  const { options } = ts.convertCompilerOptionsFromJson(readJson('tsconfig.json').compilerOptions, process.cwd());
  const emitting = { noEmit: false, incremental: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const [fault] = ts.createProgram(rootNames, { ...options, ...emitting, outDir }).emit().diagnostics;
  if (fault) throw new Error(`${fault.file?.fileName}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`);
}
