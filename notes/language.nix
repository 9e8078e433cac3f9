# The signs and words of the Nix language that a newcomer cannot look up by name.
{
  /**
    Merges two sets. Where both have a name, the right one wins, and replaces a nested set whole
    (`lib.recursiveUpdate` merges those too).

    ```nix
    { a = 1; b.x = 1; } // { b.y = 2; }
    => { a = 1; b = { y = 2; }; }
    ```
  */
  update = null;

  /**
    Joins two lists.

    ```nix
    [ 1 2 ] ++ [ 3 ]
    => [ 1 2 3 ]
    ```
  */
  concatenation = null;

  /**
    Whether the set on the left has the attribute, or path of attributes, on the right.

    ```nix
    { a.b = 1; } ? a.b
    => true
    ```
  */
  hasAttribute = null;

  /**
    Gives an argument a default, which counts when the caller leaves it out.

    ```nix
    ({ a, b ? 10 }: a + b) { a = 1; }
    => 11
    ```
  */
  defaultArgument = null;

  /**
    Gives the value to use when the attribute before it is missing. The logical "or" is `||`.

    ```nix
    { a = 1; }.b or 0
    => 0
    ```
  */
  fallback = null;

  /**
    Implication: `a -> b` is `!a || b`, so it is false only when `a` holds and `b` does not.

    ```nix
    [ (true -> false) (false -> false) ]
    => [ false true ]
    ```
  */
  implication = null;

  /**
    Makes the attributes of a set usable by their bare names in the expression after the `;`. A name
    from a `let` or from a function's arguments wins over them.

    ```nix
    with { a = 1; b = 2; }; [ a b ]
    => [ 1 2 ]
    ```
  */
  withScope = null;

  /**
    Lets the attributes of a set refer to one another by name.

    ```nix
    rec { a = 1; b = a + 1; }
    => { a = 1; b = 2; }
    ```
  */
  recursiveSet = null;

  /**
    Copies values under their own names: `inherit a;` is `a = a;`, and `inherit (set) b;` is `b = set.b;`.

    ```nix
    let a = 1; set = { b = 2; }; in { inherit a; inherit (set) b; }
    => { a = 1; b = 2; }
    ```
  */
  inheritance = null;

  /**
    Stops with an error unless the condition holds, and otherwise gives the expression after the `;`.

    ```nix
    assert 1 < 2; "fine"
    => "fine"
    ```
  */
  assertion = null;

  /**
    Names the whole set that the function is given, beside its single attributes. Defaults are not part of it.

    ```nix
    ({ a, b ? 0, ... }@all: all) { a = 1; c = 3; }
    => { a = 1; c = 3; }
    ```
  */
  wholeArgument = null;

  /**
    Accepts attributes that the function does not name. Without it, they are an error.

    ```nix
    ({ a, ... }: a) { a = 1; b = 2; }
    => 1
    ```
  */
  ellipsis = null;
}
