#!/usr/bin/env node
/**
 * Starts program.ts from the bytecode that the build saved, since parsing would be a sixth of a
 * small run. Node 22 has `module.enableCompileCache` for this, but Node 20 has nothing.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Module } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'program.cjs');
// Bytecode suits only the Node that made it. Any other finds no file, and parses as usual.
const bytecode = join(__dirname, `node-${process.version}-${process.platform}-${process.arch}.bin`);

const script = new Script(Module.wrap(readFileSync(filename, 'utf8')), {
  filename,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});

/** Saves the bytecode of every function that has run so far. */
export const saveBytecode = (): void => writeFileSync(bytecode, script.createCachedData());

// The parts that load on demand require the program, and must find this one.
const program = Object.assign(new Module(filename), { filename, loaded: true });
require.cache[filename] = program;
const run = script.runInThisContext() as (...scope: unknown[]) => void;
run(program.exports, require, program, filename, __dirname);
