#!/usr/bin/env bash
# Installs code-server into .cache/, for the tests of the packaged extension. It weighs 300 MB, so it is no dependency.
# It needs ripgrep, a C++ compiler and Python.
set -euo pipefail
version=4.100.3
folder="$(cd "$(dirname "$0")/.." && pwd)/.cache/code-server"
[[ -f "$folder/installed-$version" ]] && exit 0

ripgrep=$(command -v rg) || { echo "code-server needs ripgrep: put rg on PATH." >&2 && exit 1; }
echo "Installing code-server $version into $folder ..."
rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
echo '{ "private": true }' >package.json

# The packages' own install scripts download binaries, so the few native modules that matter are built from source.
install() { npm install --ignore-scripts --omit=dev --no-audit --no-fund --loglevel=error "$@"; }
install --save-exact "code-server@$version"
npm_config_build_from_source=true npm rebuild argon2
cd node_modules/code-server/lib/vscode
install
npm rebuild @vscode/spdlog native-watchdog
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$ripgrep" node_modules/@vscode/ripgrep/bin/rg
(cd extensions && install)
touch "$folder/installed-$version"
