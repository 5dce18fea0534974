#!/usr/bin/env bash
# 2M++ with dust and star templates: does the mean field show the nearby superclusters?
# Run it again to carry on after a stop.
#
#   --data DIR    the files that config/2mpp-foregrounds.ini lists (data)
#   --grid N      voxels along a side (128)
#   --samples N   the length of the chain, of which 100 are burn-in (400)
#   --out DIR     (validation-results/2mpp)
# Other options go to `jares run`.
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
data=data grid=128 samples=400 out=validation-results/2mpp
read_options data grid samples out

settings=(
  "system.N=$grid" mcmc.field_every=100
  "catalog_0.datafile=$data/2mpp/2MPP.txt" "catalog_0.maskdata=$data/2mpp/completeness_11_5.fits.gz"
  "catalog_1.datafile=$data/2mpp/2MPP.txt" "catalog_1.maskdata=$data/2mpp/completeness_12_5.fits.gz"
  "foreground_0.fgmap=$data/dust/dust_ebv_SFD_healpix_lowres.fits"
  "foreground_1.fgmap=$data/stars/skymap.2mass.depth6.fits"
)
"$JARES" run "$ROOT/config/2mpp-foregrounds.ini" --out "$out" --samples "$samples" \
  "${settings[@]/#/--set=}" "${REST[@]}"

# The central clusters, Abell 1656, 426 and 3558, at the distances of their CMB-frame redshifts.
"$JARES" report "$out" --mark Coma=194.95,27.98,71.6 --mark Perseus-Pisces=49.95,41.51,51.9 \
  --mark Shapley=201.98,-31.49,145

LC_ALL=C awk -F '\t' '
  BEGIN { print "| place | mean of δ | sd | over 3 sd above 0 |\n| --- | --- | --- | --- |" }
  NR > 1 {
    dense = $5 > 3 * $6
    passed += dense
    printf "| %s | %.2f | %.2f | %s |\n", $1, $5, $6, dense ? "pass" : "FAIL"
  }
  END { exit passed != 3 }
' "$out/report/landmarks.tsv" | tee "$out/summary.md"
