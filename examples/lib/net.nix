# The code here has changed and its docs have not. Each finding has a quick fix.
{
  /**
    Makes the address of a web service.

    # Inputs

    `host`

    : The name of the machine.

    `port` (default: `80`)

    : Where the service listens.

    # Examples

    ```nix
    url { host = "wiki"; port = 3000; }
    => "http://wiki:3000"
    ```
  */
  url =
    {
      host,
      port ? 8080,
      scheme ? "http",
    }:
    "${scheme}://${host}:${toString port}";

  /**
    Puts `name` under a domain.

    # Inputs

    `domain`

    : The domain, without a leading dot.

    `name`

    : The name of the machine.

    # Examples

    ```nix
    qualify "example.org" "wiki"
    => "wiki.example.org"
    ```
  */
  qualify = domain: host: "${host}.${domain}";

  isPrivileged = port: port < 1024;
}
