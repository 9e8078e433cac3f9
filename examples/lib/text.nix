# These docs are right, and `nix-doc-lsp test examples` runs their examples.
rec {
  /**
    Repeats a text.

    # Inputs

    `count`

    : How many copies to make.

    `text`

    : What to repeat.

    # Type

    ```
    repeat :: Int -> String -> String
    ```

    # Examples

    ```nix
    repeat 3 "ab"
    => "ababab"

    repeat 0 "ab"
    => ""
    ```
  */
  repeat = count: text: builtins.concatStringsSep "" (builtins.genList (_: text) count);

  /**
    Makes a heading for a configuration file.

    # Inputs

    `style`

    : How the heading looks.

      `mark` (String; optional)
      : The character that opens a comment.

      `width` (Integer; optional)
      : How many marks stand on each side.

    `title`

    : What the heading says.

    # Type

    ```
    heading :: { mark :: String; width :: Int; } -> String -> String
    ```

    # Examples

    ```nix
    heading { } "Proxy"
    => "### Proxy ###"

    heading { mark = ";"; width = 1; } "Proxy"
    => "; Proxy ;"
    ```
  */
  heading =
    {
      mark ? "#",
      width ? 3,
    }:
    title:
    let
      side = repeat width mark;
    in
    "${side} ${title} ${side}";

  /**
    Joins lines into one text. It is point-free: the code names no argument, and the doc does.

    # Inputs

    `lines`

    : The lines, without line ends.

    # Type

    ```
    unlines :: [String] -> String
    ```

    # Examples

    ```nix
    unlines [ "a" "b" ]
    => "a\nb"
    ```
  */
  unlines = builtins.concatStringsSep "\n";
}
