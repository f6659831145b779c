# What the scripts in this folder share. They source it from the repository's root.

# Clippy's lints and the wording in tests/ui are those of this version. tests/errors.rs names it too.
pinned_rust=1.95

# Both only cost time in a build that runs once.
export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false

host=$(rustc -vV | sed -n 's/^host: //p')
target_root=$(realpath -m "${CARGO_TARGET_DIR:-target}")

# need COMMAND PACKAGE...
# Installs Debian's packages, unless the command is there.
need() {
  ! command -v "$1" >/dev/null || return 0
  local as_root=()
  [[ $EUID == 0 ]] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq --no-install-recommends "${@:2}"
}

# use_rust VERSION [PART]
# Puts a compiler first on PATH, and gives it a target folder of its own. VERSION is like 1.88, or
# `stable` for the newest to be had. PART is `rust-src`, or the name of a further target.
# The compiler goes under target/toolchains, so those of the machine stay as they are.
use_rust() {
  local version=$1 part=${2:-}
  local folder=$target_root/toolchains/$version
  # rust-src changes the wording of errors, so it must stay out of the compiler that compares them.
  [[ $part != rust-src ]] || folder+=-with-source

  if from_rustup "$folder/rustup" "$version" "$part"; then
    PATH=$(RUSTUP_HOME=$folder/rustup rustup run "$version" rustc --print sysroot)/bin:$PATH
  else
    echo "rustup cannot install Rust $version $part; trying conda-forge" >&2
    from_conda_forge "$folder/conda" "$version" "$part"
    PATH=$folder/conda/bin:$PATH
  fi
  export CARGO_TARGET_DIR=$folder/target
  rustc --version
}

# Makes sure of the pinned version, without rust-src. The machine's own compiler will do if it is that.
use_pinned_rust() {
  if [[ $(rustc --version) != "rustc $pinned_rust."* || -e $(rustc --print sysroot)/lib/rustlib/src ]]; then
    use_rust "$pinned_rust"
    export CARGO_TARGET_DIR=$target_root
  fi
}

# Lets a stable compiler take `-Z` options. Some build scripts notice that, and would rebuild
# everything in the usual target folder.
allow_unstable_options() {
  export RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$target_root}/unstable
}

# from_rustup FOLDER VERSION PART
from_rustup() {
  local folder=$1 version=$2 part=$3
  local options=(--no-self-update --profile minimal)
  case $part in
    '') [[ $version != "$pinned_rust" ]] || options+=(--component clippy,rustfmt) ;;
    rust-src) options+=(--component rust-src) ;;
    *) options+=(--target "$part") ;;
  esac
  mkdir -p "$folder"
  RUSTUP_HOME=$folder timeout 300 rustup toolchain install "$version" "${options[@]}" &>"$folder/log"
}

# from_conda_forge FOLDER VERSION PART
from_conda_forge() {
  local folder=$1 version=$2 part=$3
  command -v micromamba >/dev/null || { echo "install rustup or micromamba" >&2; return 1; }
  # The dependencies are a C compiler and its libraries, which the machine has.
  local options=(--quiet --yes --prefix "$folder" --override-channels --channel conda-forge --no-deps)
  if [[ ! -x $folder/bin/rustc ]]; then
    local compiler=rust=$version
    [[ $version != stable ]] || compiler=rust
    micromamba create "${options[@]}" "$compiler"
  fi

  local exact
  exact=$("$folder/bin/rustc" -vV | sed -n 's/^release: //p')
  local packages=("rust-std-$host=$exact")
  case $part in
    '') ;;
    rust-src) packages+=("rust-src=$exact") ;;
    *) packages+=("rust-std-$part=$exact") ;;
  esac
  micromamba install "${options[@]}" "${packages[@]}"
}

# run_checks DEFAULTS [CHECK...]
# Runs the function `check_NAME` for each check that is named, or else for each word of DEFAULTS.
run_checks() {
  local defaults=$1 name start
  shift
  for name in ${*:-$defaults}; do
    [[ " $defaults " == *" $name "* ]] || { echo "the checks are: $defaults" >&2; exit 2; }
    start=$SECONDS
    echo "${0##*/}: $name"
    # In a subshell, so that its compiler and flags do not reach the next.
    ("check_${name//-/_}")
    echo "${0##*/}: $name passed in $((SECONDS - start)) s"
  done
}
