# shellcheck shell=bash
# The machine's own MPI. Each test runs under Open MPI and under MPICH.
# shellcheck source=.ci/cluster-tests/common.sh
. "$(dirname "$0")/common.sh"
hostname localhost
ip link set lo up
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 UCX_TLS=self,sm

# Prints the process of rank $1 below the process $2.
rank_process() {
  local child children
  if [[ $(cat "/proc/$2/comm") == java ]]; then
    ! grep -qzxE "(OMPI_COMM_WORLD|PMI)_RANK=$1" "/proc/$2/environ" || echo "$2"
  else
    children=$(cat /proc/"$2"/task/*/children)
    for child in $children; do rank_process "$1" "$child"; done
  fi
}

# start_long_chain [OPTION...]: returns once it has samples. Its launcher is $!.
start_long_chain() {
  "${mpirun[@]}" -np 3 "$jares" run "${problem[@]}" --samples 100000 --time-limit 100 --out "$name" "$@" >"$name.out" 2>&1 &
  await test -f "$name/mcmc_1.h5"
}

two_and_three_ranks_give_the_bits_of_one() {
  for ranks in 2 3; do
    "${mpirun[@]}" -np "$ranks" "$jares" "${chain[@]}" --out "$name-$ranks"
    same_chain "$name-$ranks"
  done
}

the_communicator_meets_its_contract() {
  for shared in 1 0; do
    JARES_MPI_SHARED=$shared "${mpirun[@]}" -np 3 java -XX:TieredStopAtLevel=1 -cp "$TEST_CLASSPATH" \
      jares.parallel.CommunicatorContract >"$name.out"
    [[ $(grep -c 'contract met on NATIVE' "$name.out") == 3 ]]
  done
}

# At this size a transpose takes several rounds, of unequal lengths on three ranks.
long_transposes_with_and_without_shared_memory() {
  local large=(run "${problem[@]}" --samples 1 --set system.N=100)
  [[ -d large ]] || "$jares" "${large[@]}" --out large
  for shared in 1 0; do
    JARES_MPI_SHARED=$shared "${mpirun[@]}" -np 3 "$jares" "${large[@]}" --out "$name-$shared"
    cmp large/mcmc_0.h5 "$name-$shared/mcmc_0.h5"
  done
}

a_chain_passes_between_the_transports() {
  "${mpirun[@]}" -np 2 "$jares" run "${problem[@]}" --samples 2 --out "$name" --transport mpj
  "${mpirun[@]}" -np 3 "$jares" run "${problem[@]}" --samples 4 --out "$name" --set system.single_writer=true
  "${mpirun[@]}" -np 2 "$jares" "${chain[@]}" --out "$name" --transport mpj
  same_chain "$name"
}

bad_input_on_any_rank_is_one_message_and_status_2() {
  exits_with 2 "${mpirun[@]}" -np 3 "$jares" run missing.ini >"$name.out" 2>&1
  one_error missing.ini "$name.out"
  exits_with 2 "${mpirun[@]}" -np 1 "$jares" "${chain[@]}" : -np 1 "$jares" "${chain[@]}" --chain 1 >"$name.out" 2>&1
  one_error "rank 1 was given another command" "$name.out"
}

a_library_that_is_missing_or_another_mpis_is_named() {
  for library in no-such-library.so "$other_library"; do
    JARES_MPI_LIBRARY=$library exits_with 2 "${mpirun[@]}" -np 2 "$jares" "${chain[@]}" --out "$name" >"$name.out" 2>&1
    one_error "$library.*JARES_MPI_LIBRARY" "$name.out"
  done
  [[ ! -e $name ]]
}

a_signal_to_one_rank_or_to_mpirun_gives_a_checkpoint() {
  start_long_chain
  kill -USR1 "$(rank_process 1 $!)"
  exits_with 75 wait $!
  grep -q 'Stopped with a checkpoint' "$name.out"
  rm -r "$name"
  start_long_chain
  kill -USR1 $!
  wait $! || (($? == 75)) # Hydra returns 0 once it has passed a signal on.
  grep -q 'Stopped with a checkpoint' "$name.out"
}

sigterm_during_the_set_up_ends_the_job() {
  local rank start
  for rank in 1 0; do
    "${mpirun[@]}" -np 2 "$jares" run "$root/config/paper.ini" --out "$name" >"$name.out$rank" 2>&1 &
    await grep -qs catalog_0 "$name.out$rank"
    start=$SECONDS
    kill -TERM "$(rank_process "$rank" $!)"
    exits_with 75 wait $!
    ((SECONDS - start <= 5))
  done
  one_error SIGTERM "$name.out0"
}

a_killed_rank_ends_the_job() {
  start_long_chain
  local first start
  first=$(rank_process 0 $!)
  kill -KILL "$(rank_process 2 $!)"
  start=$SECONDS
  if wait $!; then return 1; fi
  await test ! -e "/proc/$first/cwd"
  ((SECONDS - start < 10))
}

a_frozen_rank_ends_the_job() {
  start_long_chain --stall-timeout 4
  kill -STOP "$(rank_process 1 $!)"
  exits_with 1 wait $!
  one_error stall-timeout "$name.out"
}

analyse_gives_the_chains_of_one_rank() {
  exits_with 3 "${mpirun[@]}" -np 2 "$jares" "${analysis[@]}" --out together
  same_analysis together
}

# Hydra then tells a rank its number, but not how many there are.
a_launcher_that_gives_no_size() {
  "${mpirun[@]}" -pmi-port -np 2 "$jares" "${chain[@]}" --out sizeless
  same_chain sizeless
}

for mpi in openmpi mpich; do
  if [[ $mpi == openmpi ]]; then
    mpirun=(mpirun.openmpi --oversubscribe --mca oob_tcp_if_include lo --mca pml ob1 --mca btl "self,vader")
    other_library=libmpich.so.12
  else
    mpirun=(mpirun.mpich -launcher fork -iface lo)
    other_library=libmpi.so.40
  fi
  for test in two_and_three_ranks_give_the_bits_of_one a_chain_passes_between_the_transports \
    the_communicator_meets_its_contract long_transposes_with_and_without_shared_memory \
    bad_input_on_any_rank_is_one_message_and_status_2 a_library_that_is_missing_or_another_mpis_is_named \
    a_signal_to_one_rank_or_to_mpirun_gives_a_checkpoint a_killed_rank_ends_the_job \
    sigterm_during_the_set_up_ends_the_job a_frozen_rank_ends_the_job; do
    name=${mpi}_$test
    eval "$name() { $test; }"
    check "$name"
  done
done
check analyse_gives_the_chains_of_one_rank
check a_launcher_that_gives_no_size
