/** Every bound on what a file may cost. Each lies above what nixpkgs holds. */
export const LIMITS = {
  /** `hackage-packages.nix` is about 16 MB. */
  fileBytes: 32 * 1024 * 1024,
  /** Brackets, strings or scopes inside one another, and names in one attribute path. */
  nesting: 500,
  /** Characters in one doc comment. */
  docLength: 64 * 1024,
  /** Evaluation steps for one question. */
  steps: 200_000,
  /** Expressions under evaluation at once. */
  depth: 400,
  /** Files that the index of one workspace folder holds. */
  indexedFiles: 50_000,
  /** Modules read for the options of one workspace folder or one system. */
  indexedModules: 10_000,
} as const;

export function tooLargeMessage(bytes: number): string {
  const megabytes = (size: number): number => Math.ceil(size / 1024 / 1024);
  return `This file is not read: it has ${megabytes(bytes)} MB, and the limit is ${megabytes(LIMITS.fileBytes)} MB.`;
}
