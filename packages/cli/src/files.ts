// A saved model, or the files that share a problem's name: .nl, .col and .row to read, and .sol to write.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { type Model, modelFromData, toUtf8 } from "@softwall/model";
import { type Header, NlError, parseNl, readNames } from "@softwall/nl";
import { loadData } from "@softwall/storage";

export interface ProblemFile {
  /** The path without its extension. */
  readonly stub: string;
  /** Absent for a saved model. */
  readonly header?: Header;
  readonly model: Model;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
  ERR_FS_FILE_TOO_LARGE: "it is over the limit of 2 GiB",
};

function fileError(verb: string, path: string, error: unknown): Error {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new Error(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`, { cause: error });
}

function read(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function readNamesIfPresent(path: string): string[] | undefined {
  const names = existsSync(path) ? readNames(read(path)) : [];
  return names.length > 0 ? names : undefined;
}

/** Enough to hold the brace that opens a saved model, after a byte-order mark and any likely blanks. */
const OPENING_BYTES = 256;

function isSavedModel(path: string, bytes: Uint8Array): boolean {
  return /\.json$/i.test(path) || /^\s*\{/.test(Buffer.from(toUtf8(bytes.subarray(0, OPENING_BYTES))).toString());
}

function readSavedModel(path: string, bytes: Uint8Array, relax: boolean): Model {
  try {
    const data = loadData(bytes);
    return modelFromData(relax ? { ...data, integer: undefined, orderedSets: undefined } : data);
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message}`);
  }
}

/** Reads `problem`: a saved model, or a .nl file, which may lack its extension, with the names beside it. */
export function readProblem(problem: string, relax: boolean): ProblemFile {
  const stub = problem.replace(/\.nl$/i, "");
  const isWhole = stub !== problem || (!existsSync(`${stub}.nl`) && (existsSync(problem) || /\.json$/i.test(problem)));
  const path = isWhole ? problem : `${stub}.nl`;
  const bytes = read(path);
  if (isSavedModel(path, bytes)) return { stub, model: readSavedModel(path, bytes, relax) };
  const variableNames = readNamesIfPresent(`${stub}.col`);
  const constraintNames = readNamesIfPresent(`${stub}.row`);
  try {
    const { header, data } = parseNl(bytes, { relax, variableNames, constraintNames });
    return { stub, header, model: modelFromData(data) };
  } catch (error) {
    throw error instanceof NlError ? new NlError(`${path}: ${error.message}`) : error;
  }
}

/** Writes beside the file and then renames, so that nobody ever reads a part of it. */
export function writeWhole(path: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw fileError("write", path, error);
  }
}
