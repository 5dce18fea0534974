# shellcheck shell=bash
# The keys that turn config/paper.ini into the paper's experiment.

# paper_surveys GRID DATA OUT: fills the array "settings". With DATA, it writes the masks into OUT.
paper_surveys() {
  local grid=$1 data=$2 out=$3
  # As in the paper, a chain starts far from the truth.
  settings=(
    "system.N=$grid" system.survey_box=4000 mcmc.field_every=500 mcmc.sample_files=fields
    mcmc.init_random_scaling=0.1 mcmc.init_foreground_scaling=0 mcmc.burn_in=200
  )
  mkdir -p "$out"
  [[ -z $data ]] || use_public_files
}

# use_boss CATALOGUE CAP TABLE ZMIN ZMAX [KEY=VALUE...]
use_boss() {
  local key
  for key in "maskdata=$out/$2.fits.gz" shell_centre= shell_width= shell_power= radial_selection=nz \
    "radial_file=$data/boss_nz/$3" "zmin=$4" "zmax=$5" "${@:6}"; do
    settings+=("catalog_$1.$key")
  done
}

use_public_files() {
  local dust=$data/dust/dust_ebv_SFD_healpix_lowres.fits
  local stars=$data/stars/allstars17.519.9Healpixall256.dat
  "$JARES" validate footprints "$stars" "$dust" --out "$out"
  # The scales bring both templates to about 1 at their highest inside the footprints.
  settings+=(
    "foreground_0.fgmap=$dust" foreground_0.frame=galactic foreground_0.scale=6
    "foreground_1.fgmap=$stars" foreground_1.frame=equatorial foreground_1.ordering=nested
    foreground_1.scale=0.0025 "catalog_0.maskdata=$out/north.fits.gz"
  )
  use_boss 1 north nbar_DR12v5_CMASS_North_om0p31_Pfkp10000.dat 0.43 0.7 radial_columns=1,4 density=4.283e-4
  use_boss 2 south cmass-dr10v5-sgc.zsel 0.43 0.7 density=4.283e-4
  use_boss 3 north BOSS_n_of_z1_res_0.01.txt 0.2 0.43 radial_values=dndz radial_redshifts=left
  use_boss 4 south BOSS_n_of_z1_res_0.01.txt 0.2 0.43 radial_values=dndz radial_redshifts=left
}
