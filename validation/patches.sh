#!/usr/bin/env bash
# Mocks with dust and no template, and with shuffled redshifts: do patches and shells cure them?
# Options go to `jares validate patches`: --mocks N (20), --threads N, --set, and
#   --data DIR    holds dust/dust_ebv_SFD_healpix_lowres.fits; docs/validation.md has the source (data)
#   --shells INI  the survey whose randoms have shuffled redshifts (validation/shells.ini)
#   --out DIR     (validation-results/patches)
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
data=data shells=$STUDIES/shells.ini out=validation-results/patches
read_options data shells out
exec "$JARES" validate patches "$STUDIES/patches.ini" --shells "$shells" --out "$out" \
  --set "foreground_0.fgmap=$data/dust/dust_ebv_SFD_healpix_lowres.fits" "${REST[@]}"
