#!/usr/bin/env bash
# Mocks with randoms and weights: is the spectrum that of the exact window, and of a clean sky?
# Options go to `jares validate randoms`: --mocks N (20), --threads N, --set, and
#   --out DIR     (validation-results/randoms)
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
out=validation-results/randoms
read_options out
exec "$JARES" validate randoms "$STUDIES/randoms.ini" --out "$out" "${REST[@]}"
