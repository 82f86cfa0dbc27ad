#!/usr/bin/env bash
# Usage: install-workbench.sh DIR. Installs code-server, the VS Code workbench for a browser, into DIR.
# Missing system packages are installed with apt, which needs Debian and root.
set -euo pipefail
mkdir -p "$1" && cd "$1"

packages=()
[ -n "${DETOUR_CHROMIUM:-}" ] || command -v chromium >/dev/null || packages+=(chromium fonts-dejavu-core fonts-liberation)
command -v rg >/dev/null || packages+=(ripgrep)
command -v ps >/dev/null || packages+=(procps)
if [ ! -e ready ]; then
  for tool in g++ make python3; do command -v "$tool" >/dev/null || packages+=("$tool"); done
fi
if [ ${#packages[@]} -gt 0 ]; then
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "The workbench tests need these packages; install them and run again: ${packages[*]}" >&2
    exit 1
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${packages[@]}"
fi
[ -e ready ] && exit 0

# Its install scripts download a ripgrep binary, so skip them and build the few native parts here.
echo '{"private":true}' > package.json
npm install --ignore-scripts --no-audit --no-fund code-server@4.100.3
npm rebuild argon2
cd node_modules/code-server/lib/vscode
npm install --omit=dev --ignore-scripts --no-audit --no-fund
npm rebuild @vscode/spdlog native-watchdog
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
cd ../../../.. && touch ready
