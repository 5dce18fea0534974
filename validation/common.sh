# shellcheck shell=bash
# Shared by the studies in this folder. JARES replaces the launcher.

STUDIES=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")" && pwd)
ROOT=$(dirname "$STUDIES")
JARES=${JARES:-$ROOT/mpi/jares}

# Prints the comment at the top of the study's script.
usage() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

# read_options NAME...: each --NAME VALUE among ARGUMENTS replaces the variable NAME.
# All other arguments are left in REST, for jares.
read_options() {
  local i name
  REST=()
  for ((i = 0; i < ${#ARGUMENTS[@]}; i++)); do
    name=${ARGUMENTS[i]#--}
    if [[ $name == help || $name == -h ]]; then
      usage
      exit 0
    elif [[ ${ARGUMENTS[i]} != --* || " $* " != *" $name "* ]]; then
      REST+=("${ARGUMENTS[i]}")
    elif ((++i < ${#ARGUMENTS[@]})); then
      printf -v "$name" %s "${ARGUMENTS[i]}"
    else
      echo "error: --$name needs a value" >&2
      exit 2
    fi
  done
}

# shellcheck disable=SC2034 # Used by the function above, and set while "$@" is the study's.
ARGUMENTS=("$@")
