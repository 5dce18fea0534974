#!/usr/bin/env bash
# Zel'dovich mocks: are the monopole and the quadrupole those of the whole boxes?
# Options go to `jares validate multipoles`: --mocks N (30), --series NAMES, --threads N, --set, and
#   --out DIR     (validation-results/multipoles)
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
out=validation-results/multipoles
read_options out
exec "$JARES" validate multipoles "$STUDIES/multipoles.ini" --out "$out" "${REST[@]}"
