#!/bin/sh
# Starts the workbench. Codespaces shows the port at an address of its own, which the server must be told to accept.
set -- --port 8642 --no-browser
if [ -n "$CODESPACE_NAME" ]; then
  set -- "$@" --public-url "https://$CODESPACE_NAME-8642.$GITHUB_CODESPACES_PORT_FORWARDING_DOMAIN"
fi
exec dotnet run --project src/MalariaNotebooks.Cli -- serve "$@"
