// The files that share a problem's name: .nl, .col and .row to read, and .sol to write.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { type Model, modelFromData } from "@softwall/model";
import { type Header, NlError, parseNl, readNames } from "@softwall/nl";

export interface ProblemFile {
  /** The path without its extension. */
  readonly stub: string;
  readonly header: Header;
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

/** Reads `problem`, which may lack its extension, with the names beside it. */
export function readProblem(problem: string, relax: boolean): ProblemFile {
  const stub = problem.replace(/\.nl$/i, "");
  const isWhole = stub !== problem || (!existsSync(`${stub}.nl`) && existsSync(problem));
  const path = isWhole ? problem : `${stub}.nl`;
  const bytes = read(path);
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
