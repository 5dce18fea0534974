# shellcheck shell=bash disable=SC2016,SC2030,SC2031
# The shipped batch scripts, under a real sbatch. Each test has a subshell, and fakes expand their own code.
# shellcheck source=.ci/cluster-tests/common.sh
. "$(dirname "$0")/common.sh"

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

# submit [SBATCH_OPTION...] SCRIPT ARGUMENT...: the job must complete. sbatch --wait polls too slowly.
submit() {
  local job
  job=$(sbatch --parsable --ntasks=2 --time=10 "--output=${FUNCNAME[1]}.out" "$@")
  await queue_is_empty
  [[ $(squeue --noheader --states=all --jobs="$job" --format=%T | sort -u) == COMPLETED ]]
}

sbatch_chain() {
  submit "$root/slurm/chain.sbatch" "${problem[@]}" --samples "$samples" --out batch
  same_chain batch
}

# A time limit of 1 s allows one sample for each start, and two are left to draw.
sbatch_requeue() {
  "$jares" run "${problem[@]}" --samples $((samples - 2)) --out requeued
  submit "$root/slurm/requeue.sbatch" "${problem[@]}" --samples "$samples" --out requeued --time-limit 1
  [[ $(grep -c 'Back into the queue' "${FUNCNAME[0]}.out") == 1 ]]
  same_chain requeued
}

sbatch_analyse() {
  submit --wrap "JARES_HOME='$root' bash '$root/slurm/chain.sbatch' ${analysis[*]} --out batch_analysis; [ \$? = 3 ]"
  same_analysis batch_analysis
}

sbatch_array() {
  submit --ntasks=1 --array=0-1 "$root/slurm/array.sbatch" demo.ini array "${problem[@]:1}" --samples "$samples"
  same_chain array/chain_0
  exits_with 1 cmp array/chain_{0,1}/chain.txt
}

sbatch_scaling() {
  submit "$root/slurm/strong.sbatch" demo.ini strong --samples 1 --skip 1
  submit "$root/slurm/weak.sbatch" demo.ini weak --samples 1 --skip 1
  grep -q $'^32x32x32\t2\t1\ttcp\t' strong/scaling.tsv
  grep -q $'^64x32x32\t2\t1\ttcp\t' weak/scaling.tsv
  grep -q PROJECTION strong/cost_model.txt
}

srun_shows_a_usage_error_once() {
  exits_with 2 srun --ntasks=3 "$jares" run demo.ini --smaples 3 2>"${FUNCNAME[0]}.out"
  one_error smaples "${FUNCNAME[0]}.out"
}

# script gives srun the terminal that --pty needs.
srun_from_an_interactive_shell() {
  echo '((SLURM_PROCID == 0)) || exit 0' >typed # Only the first task has the keyboard.
  printf '%q ' srun --overlap --ntasks=2 "$jares" "${chain[@]}" --out interactive >>typed
  script --quiet --return --command 'srun --ntasks=2 --pty bash typed' /dev/null </dev/null
  same_chain interactive
}

sbatch_from_an_interactive_shell() {
  fake_java terminal 'echo "terminal of task $SLURM_PROCID: ${SLURM_PTY_PORT:-none}"'
  SLURM_PTY_PORT=1 JAVA_HOME=$PWD/terminal submit "$root/slurm/chain.sbatch" demo.ini
  grep -q 'task 1: none' "${FUNCNAME[0]}.out"
}

a_whole_node_gives_the_step_all_its_cores() {
  fake_java cores 'echo "step ${SLURM_STEP_ID:-none}: $SLURM_CPUS_ON_NODE cores, ${SLURM_CPUS_PER_TASK:-any} a task"'
  export JAVA_HOME=$PWD/cores
  submit --ntasks=1 --exclusive "$root/slurm/chain.sbatch" demo.ini
  submit --ntasks=1 --cpus-per-task=3 "$root/slurm/chain.sbatch" demo.ini
  grep -q 'step 0: 4 cores, any a task' "${FUNCNAME[0]}.out"
  grep -q 'step 0: 3 cores, 3 a task' "${FUNCNAME[0]}.out"
}

# The real srun, with the wait cut to 1 s, and a first task that outlasts the second by 3 s.
only_commands_with_ranks_have_stragglers_killed() {
  fake_java slow '[[ ${SLURM_PROCID:-} != 0 ]] || sleep 3'
  printf '#!/usr/bin/env bash\nexec %s "${@/--wait=30/--wait=1}"\n' "$(command -v srun)" >slow/bin/srun
  chmod +x slow/bin/srun
  export JAVA_HOME=$PWD/slow PATH=$PWD/slow/bin:$PATH
  "$root/slurm/step" --ntasks=2 -- report reference
  exits_with 137 "$root/slurm/step" --ntasks=2 -- run demo.ini
}

the_ranks_get_what_the_script_sets_under_export_none() {
  fake_java module 'echo "the java of the module, in step ${SLURM_STEP_ID:-none}"'
  submit --export=NONE --wrap "export JAVA_HOME='$PWD/module'; '$root/slurm/step' run demo.ini"
  grep -q 'module, in step 0' "${FUNCNAME[0]}.out"
}

# stop_with SCRIPT FOLDER SCANCEL_OPTION...: the job must end, with a checkpoint and status 75.
stop_with() {
  local job output=${FUNCNAME[1]}.out.$2
  job=$(sbatch --parsable --ntasks=2 --time=10 "--output=$output" "$root/slurm/$1" "${problem[@]}" --samples 100000 --out "$2")
  # shellcheck disable=SC2064 # The job's number is local.
  trap "scancel $job" EXIT
  await test -f "$2/mcmc_1.h5"
  scancel "${@:3}" "$job"
  await queue_is_empty
  grep -q 'Stopped with a checkpoint' "$output"
  scontrol show job "$job" | grep -q ExitCode=75:0
}

signals_to_the_batch_script_give_a_checkpoint() {
  stop_with chain.sbatch batch_usr1 --batch --signal=USR1
  stop_with chain.sbatch full_usr1 --full --signal=USR1
  stop_with requeue.sbatch batch_term --batch --signal=TERM
}

srun_on_the_machines_mpi() {
  export UCX_TLS=self,sm OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader
  for interface in pmix pmi2; do
    submit --wrap "'$root/slurm/step' --mpi=$interface -- ${chain[*]} --out $interface"
    same_chain "$interface"
    submit --wrap "'$root/slurm/step' --mpi=$interface -- scaling time demo.ini --samples 1 --skip 1 --out $interface"
    compgen -G "$interface/timing-*native.tsv"
  done
}

check sbatch_chain
check srun_on_the_machines_mpi
check sbatch_requeue
check sbatch_analyse
check sbatch_array
check sbatch_scaling
check srun_shows_a_usage_error_once
check srun_from_an_interactive_shell
check sbatch_from_an_interactive_shell
check a_whole_node_gives_the_step_all_its_cores
check only_commands_with_ranks_have_stragglers_killed
check the_ranks_get_what_the_script_sets_under_export_none
check signals_to_the_batch_script_give_a_checkpoint
