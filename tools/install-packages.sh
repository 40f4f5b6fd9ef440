#!/usr/bin/env bash
# Installs the missing Debian packages of the given groups, which packages.txt defines.
# usage: tools/install-packages.sh GROUP...
set -euo pipefail

list=$(dirname "$0")/packages.txt
wanted=()
for group in "$@"; do
  read -ra packages <<<"$(sed -n "s/^$group: //p" "$list" | tr '\n' ' ')"
  if ((${#packages[@]} == 0)); then
    echo "$list has no group \"$group\"" >&2
    exit 2
  fi
  wanted+=("${packages[@]}")
done

if ! command -v apt-get >/dev/null; then
  echo "This system has no apt-get. Going on as if it had the equivalents of: ${wanted[*]}" >&2
  exit 0
fi

missing=()
for package in "${wanted[@]}"; do
  status=$(dpkg-query --show --showformat='${db:Status-Status} ' "$package" 2>/dev/null || true)
  [[ " $status" == *" installed "* ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300)
if ((EUID != 0)); then
  if ! command -v sudo >/dev/null; then
    echo "Packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
  apt=(sudo "${apt[@]}")
fi

echo "Installing ${missing[*]}" >&2
# One dead source fails the update although the others were read, so the installation has the last word.
"${apt[@]}" update || true
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
