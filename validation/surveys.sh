#!/usr/bin/env bash
# 2dFLenS in its two ranges of redshift, and the Mr19 mock: from their files to converged fits.
# Run it again to carry on after a stop. It needs python3.
#
#   --data DIR    holds 2dflens/ and mr19_mock/; config/2dflens.ini and mr19.ini have the sources (data)
#   --out DIR     (validation-results/surveys)
# Other options go to `jares analyse`.
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
data=data out=validation-results/surveys
read_options data out

mkdir -p "$out"
python3 "$STUDIES/fortran_columns.py" "$data/mr19_mock/Mr19_randoms_northonly.rdcz.ff" >"$out/mr19_randoms.txt"

# analyse NAME GALAXIES RANDOMS [OPTION...]: neither survey has a weight that the likelihood can use.
analyse() {
  local start=$SECONDS
  "$JARES" analyse "$2" --randoms "$3" --weight 1 --kmax 0.1 --out "$out/$1" "${@:4}" "${REST[@]}"
  echo "$1 took $((SECONDS - start)) s."
}
analyse 2dflens-low "$data"/2dflens/2dflens_kidss_{data,rand_5x}.pqt --zmin 0.15 --zmax 0.43
analyse 2dflens-high "$data"/2dflens/2dflens_kidss_{data,rand_5x}.pqt --zmin 0.43 --zmax 0.7
analyse mr19 "$data/mr19_mock/Mr19_mock_northonly.rdcz.dat" "$out/mr19_randoms.txt" --columns 'ra=1, dec=2, cz=3' \
  --set=cosmology.{omega_m=0.25,omega_b=0.04,h100=0.7,sigma8=0.8,n_s=1}
