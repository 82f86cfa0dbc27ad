#!/usr/bin/env bash
# Usage: install-windows-node.sh DIR. Puts Node for Windows, and a Wine prefix to run it in, into DIR.
# A missing Wine is installed with apt, which needs Debian and root. A missing node.exe comes from conda-forge.
set -euo pipefail
mkdir -p "$1" && cd "$1"

if ! command -v wine >/dev/null; then
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "The Windows tests need Wine; install it and run again." >&2
    exit 1
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends wine wine64
fi

if [ ! -e node.exe ]; then
  if ! command -v micromamba >/dev/null; then
    echo "Install micromamba, or put node.exe of Node 20 for Windows into $PWD, and run again." >&2
    exit 1
  fi
  micromamba create --yes --quiet --prefix "$PWD/conda" --platform win-64 --channel conda-forge --no-deps nodejs=20
  cp conda/node.exe .
fi

if [ ! -e ready ]; then
  # Node refuses to start on the Windows 7 that Wine claims to be.
  WINEPREFIX="$PWD/prefix" wine winecfg -v win10
  touch ready
fi
