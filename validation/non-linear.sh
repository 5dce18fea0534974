#!/usr/bin/env bash
# Mocks with second-order displacements and satellites: up to which k do the error bars hold?
# It runs a survey of the density of CMASS, and one that is ten times as dense on a coarser grid.
# Options go to `jares validate multipoles`: --mocks N (30), --threads N, --set, and
#   --out DIR     (validation-results/non-linear)
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
out=validation-results/non-linear
read_options out

study() {
  "$JARES" validate multipoles "$STUDIES/non-linear.ini" --non-linear --series "$1" --out "$out/$1" "${@:2}" "${REST[@]}"
}

status=0
study one || status=$?
study dense --set system.voxel_size=14 --set 'system.k_edges=linear(0.01, 0.19, 9)' || status=$?
exit "$status"
