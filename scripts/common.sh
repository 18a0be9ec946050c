# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the top of the checkout; $called_from is where the user was.

set -euo pipefail
export called_from=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")/.."

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# Prints the comment at the top of the running script.
usage() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0" | grep -v '^shellcheck'
}

if [[ ${1-} == -h || ${1-} == --help ]]; then
  usage
  exit
fi

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# need GROUP...: installs what is missing from those groups of packages.txt.
need() {
  local group package wanted=() missing=()
  for group in "$@"; do
    mapfile -t -O "${#wanted[@]}" wanted < <(awk -v group="$group" \
      '$1 == group { for (i = 2; i <= NF; ++i) print $i }' scripts/packages.txt)
  done
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt here. If something is missing, install your system's packages for: ${wanted[*]}" >&2
    return
  fi
  for package in "${wanted[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || command -v sudo >/dev/null || fail "as root, run: apt-get install ${missing[*]}"
  echo "Installing ${missing[*]}"
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3)
  as_root "${apt[@]}" update || echo "The package lists could not all be updated; trying those at hand." >&2
  quietly as_root "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    echo "$output" >&2
    return 1
  }
}

# configure FOLDER [OPTION]...: sets up a build folder, or brings one up to date. In CI, warnings are errors.
configure() {
  local folder=$1
  shift
  [[ ${CI-} != true ]] || set -- -Dstrict=true -Dui=enabled "$@"
  [[ ! -f $folder/build.ninja ]] || set -- "$@" --reconfigure
  quietly meson setup "$folder" "$@"
}

# configure_tests KIND: sets up that kind of build with its tests, and names its folder in $build.
configure_tests() {
  # Line numbers in reports, at a fraction of what full debugging information takes to compile.
  local flags=(-Doptimization=2 -Db_lundef=false -D{c,cpp}_args='-g1 -fno-omit-frame-pointer -fno-sanitize-recover=all')
  build=build-$1
  case $1 in
    release) build=build && configure "$build" -Dtests=true ;;
    # Clang's checks are the stricter: GCC lets an unsigned index wrap, and a float overflow an integer.
    asan) need clang && CC=clang CXX=clang++ configure "$build" -Dtests=true "${flags[@]}" -Db_sanitize=address,undefined ;;
    tsan) configure "$build" -Dtests=true "${flags[@]}" -Db_sanitize=thread ;;
    fftw) configure "$build" -Dtests=true -Dfft=fftw ;;
    sse2) build=build && need cross && configure "$build" -Dtests=true ;;
    arm) need cross && configure "$build" -Dtests=true -Deffects_only=true -Dui=disabled --cross-file scripts/cross-arm.ini ;;
    *) fail "there is no build called '$1'; there are release, asan, tsan, fftw, sse2 and arm" ;;
  esac
}

# compile FOLDER [TARGET]...: JOBS limits how many compilers run at once.
compile() {
  local folder=$1 ninja
  shift
  ninja=(ninja -C "$folder" -j "${JOBS:-$(nproc)}" "$@")
  if [[ -t 1 ]]; then "${ninja[@]}"; else quietly "${ninja[@]}"; fi
}

# sanitized COMMAND...: the sanitizers of GCC 12 and Clang 14 crash at start-up where the kernel randomises
# addresses over more than 28 bits, so this turns that off if it may.
sanitized() {
  if setarch -R true 2>/dev/null; then set -- setarch -R "$@"; fi
  UBSAN_OPTIONS=print_stacktrace=1 TSAN_OPTIONS=halt_on_error=1 "$@"
}

mapfile -t plugins < <(sed -n 's/^OG_PLUGIN(\(.*\))/\1/p' plugins/catalog.def)

# choose_plugins [NAME]...: narrows $plugins to those, if any are named.
choose_plugins() {
  local name
  for name in "$@"; do
    [[ " ${plugins[*]} " == *" $name "* ]] || fail "there is no plugin called '$name'; there are: ${plugins[*]}"
  done
  if (($#)); then plugins=("$@"); fi
}

# refill PAGE NAME: prints the page with standard input between its lines `<!-- NAME -->` and `<!-- end -->`.
refill() {
  awk -v opening="<!-- $2 -->" '
    $0 == "<!-- end -->" { inside = 0 }
    !inside { print }
    $0 == opening { inside = found = 1; while ((getline line < "/dev/stdin") > 0) print line }
    END { exit inside || !found }' "$1" || fail "$1 needs the lines '<!-- $2 -->' and '<!-- end -->'"
}
