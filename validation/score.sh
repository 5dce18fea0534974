#!/usr/bin/env bash
# The expected error of each band's P0 and P2, with no chain, for the tutorial's thin shell.
#
#   --data DIR    take CMASS North instead, from the public files (see docs/performance.md)
#   --draws N     how many fields (80 for the shell, 6 for CMASS)
#   --out DIR     (validation-results/score)
# Other options go to `jares validate score`: --small-scales, --edge-noise and --set.
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
data='' draws='' out=validation-results/score
read_options data draws out

survey=("$ROOT/config/growth.ini" --set 'system.k_edges=linear(0, 0.1092, 5)' --draws "${draws:-80}")
if [[ -n $data ]]; then
  survey=("$STUDIES/wait/cmass-north.ini" --draws "${draws:-6}"
    --set "catalog_0.maskdata=$data/boss_masks/unified_DR12v5_CMASS_North_completeness_n128.fits"
    --set "catalog_0.radial_file=$data/boss_nz/nbar_DR12v5_CMASS_North_om0p31_Pfkp10000.dat")
fi
exec "$JARES" validate score "${survey[@]}" --set model.redshift_space=true --out "$out" "${REST[@]}"
