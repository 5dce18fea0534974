#!/usr/bin/env bash
# Fits the multipoles that others have published: of the Abacus boxes, of BOSS North, and of its mocks.
#
#   --data DIR    the public files (data); docs/validation.md lists them
#   --mocks N     how many of the mocks to fit (200)
#   --out DIR     (validation-results/published)
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
data=data out=validation-results/published
read_options data out

mocks=$(mktemp -d)
trap 'rm -rf "$mocks"' EXIT
tar -xzf "$data/boss_multipoles/patchy_ngc_z3_pk.tar.gz" -C "$mocks"
"$JARES" validate published "$data" "$mocks"/pk/data/patchy/pk_patchy*.txt --out "$out" "${REST[@]}"
