# shellcheck shell=bash
# What the launcher and the scripts share. They set `root` to the checkout first.

build_dir=${root:?}/build/release

say() { printf 'finals: %s\n' "$*" >&2; }

fail() {
  say "$@"
  exit 1
}

# Changes when a source is added, changed or removed, and when the checkout moves.
list_sources() {
  local part parts=()
  for part in CMakeLists.txt CMakePresets.json cmake src web scripts/packages/{basic,build}.txt; do
    if [[ -e $root/$part ]]; then parts+=("$root/$part"); fi
  done
  find "${parts[@]}" \( -name node_modules -o -name '.*' \) -prune -o -type f -printf '%p %s %T@\n'
}

# Usage: is_built PROGRAM
is_built() { [[ -x $build_dir/$1 && -f $build_dir/$1.stamp && $(<"$build_dir/$1.stamp") == "$(list_sources)" ]]; }

# Runs a command in the checkout, while nothing else installs or builds there.
with_build_lock() (
  if ! mkdir -p "$root/build" 2>/dev/null || [[ ! -w $root/build ]]; then
    fail "cannot write to $root/build. Copy $root to a folder of your own, and run it there."
  fi
  cd "$root" || exit
  exec 9<build
  flock --nonblock 9 || { say "waiting for another build to end" && flock 9; }
  "$@"
)

# Options stay as they were last set, so the launcher and the tests share their object files.
configure() {
  local cache=$build_dir/CMakeCache.txt
  # CMake refuses a build folder that was made at another path.
  if [[ -f $cache ]] && ! grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$cache"; then rm -rf "$build_dir"; fi
  cmake --preset release "$@" >"$root/build/configure.log" ||
    fail "the build could not be set up. The cause is above, and the steps are in $root/build/configure.log."
}

# Usage: build TARGET [CMAKE_OPTION...]
build() {
  local sources stamp=$build_dir/${1/#all/finals}.stamp
  # Listed first, so that an edit during the build leaves it stale.
  sources=$(list_sources)
  rm -f "$stamp"
  configure "${@:2}"
  cmake --build "$build_dir" --target "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" ||
    fail "the build failed. The cause is above."
  printf '%s\n' "$sources" >"$stamp"
}
