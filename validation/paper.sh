#!/usr/bin/env bash
# The experiment of Jasche & Lavaux (2017): one mock of five surveys, one chain that samples the
# foreground coefficients and one that holds them at 0. Run it again to carry on after a stop.
#
#   --data DIR    the public files (see docs/validation.md); without it, formulae stand in for them
#   --grid N      voxels along a side (256); a smaller grid shrinks the box and the surveys
#   --samples N   the most in each chain, which otherwise runs until it has converged (20000)
#   --out DIR     (validation-results/paper)
# Other options go to `jares run`.
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
# shellcheck source=validation/paper-surveys.sh
. "$STUDIES/paper-surveys.sh"
data='' grid=256 samples=20000 out=validation-results/paper
read_options data grid samples out

# run_chain NAME [OPTION...]
run_chain() {
  "$JARES" run "$ROOT/config/paper.ini" --out "$out/$1" --until-converged --samples "$samples" \
    "${settings[@]/#/--set=}" "${@:2}" "${REST[@]}" > >(tee -a "$out/$1.log") 2>&1 &
  chain=$!
  local status=0
  wait "$chain" || status=$?
  # Status 3 says that --samples came before convergence, which the report then says too.
  ((status == 0 || status == 3)) || exit "$status"
}

paper_surveys "$grid" "$data" "$out"
trap 'kill "$chain" 2>/dev/null; wait; exit 75' INT TERM # The chain writes a checkpoint.
run_chain treated
run_chain untreated --set system.total_foreground_blocked=true

"$JARES" report "$out/treated" "$out/untreated" --out "$out/report"
"$JARES" validate paper "$out/treated" "$out/untreated" --out "$out"
