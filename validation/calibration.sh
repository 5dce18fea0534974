#!/usr/bin/env bash
# Simulation-based calibration: are the error bars right when the model is?
# Options go to `jares validate calibration`: --mocks N (300), --until-converged, --threads N, --set, and
#   --out DIR     (validation-results/calibration)
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
out=validation-results/calibration
read_options out
exec "$JARES" validate calibration "$STUDIES/calibration.ini" --out "$out" "${REST[@]}"
