#!/usr/bin/env bash
# The time to an independent draw of the slowest parameter, for the treated chain of paper.sh.
# It takes one core, and runs until the chain has converged.
#
#   --data DIR    the public files (see docs/validation.md); without it, formulae stand in for them
#   --out DIR     for the masks, and the chain while it runs (validation-results/independence)
# Other options go to `jares bench`.
set -euo pipefail
# shellcheck source=validation/common.sh
. "$(dirname "$0")/common.sh"
# shellcheck source=validation/paper-surveys.sh
. "$STUDIES/paper-surveys.sh"
data='' out=validation-results/independence
read_options data out

paper_surveys 256 "$data" "$out"
exec "$JARES" bench independence --out "$out" "${settings[@]/#/--set=}" "${REST[@]}"
