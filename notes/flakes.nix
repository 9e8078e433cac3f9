# What Nix passes to a flake's `outputs`.
{
  /**
    This flake itself: all that its `outputs` returns, such as `self.packages`, with its `inputs`
    and its `outPath` (the source in the Nix store). A clean git checkout also has `self.rev`.
  */
  self = null;

  /** All inputs of this flake by name, and `self`, as Nix passes them to `outputs`. */
  inputs = null;

  /**
    An input of this flake. Nix fetches the version that `flake.lock` pins, and passes its outputs
    under this name.
  */
  input = null;

  /**
    An input of this flake, declared with `flake = false`. It is only a source tree: use it as a
    path.
  */
  sourceInput = null;

  /**
    Accepts the inputs that `outputs` does not name. Nix passes it `self` and every input of the
    flake.
  */
  "..." = null;
}
