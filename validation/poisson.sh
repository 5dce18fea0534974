#!/usr/bin/env bash
# Poisson-lognormal mocks under both likelihoods: are the error bars right for real counts?
# Options go to `jares validate poisson`: --mocks N (20), --threads N, --set, and
#   --out DIR     (validation-results/poisson)
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
out=validation-results/poisson
read_options out
# The paper's five surveys, shrunk into 64^3 voxels of the paper's size.
exec "$JARES" validate poisson "$ROOT/config/paper-small.ini" --out "$out" --set system.N=64 \
  --set mcmc.number_to_generate=300 --set mcmc.burn_in=50 "${REST[@]}"
