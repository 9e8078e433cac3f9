const matching =
  (pattern: RegExp) =>
  (name: string): boolean =>
    pattern.test(name);

// Libraries

/** A folder or file of tests: `tests`, `test.nix`, `eval-test.nix`. `testing` and `test-utils` are libraries. */
export const isTestName = matching(
  /^(?:tests?|(?:.*[-_.])?tests?\.nix|test[-_](?!lib|utils|help|support).*\.nix)$/,
);
/** The `libFinal` of `libFinal: libPrev: …`. */
export const mentionsLib = matching(/^_?lib(?![a-z])|Lib(?![a-z])/);
export const mentionsOverrides = matching(/overrides/i);
/** What every package set hands out, and no function of its author's. */
export const isScopeMember = matching(/^(?:callPackages?|newScope)$/);
