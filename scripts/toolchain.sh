#!/bin/bash
# To be sourced. Puts GCC 16 and CMake 4.4 first on the PATH. If the system lacks them, they come from Debian where
# its release has them, and otherwise from conda-forge into the user's cache, by micromamba.

isAtLeast() { [[ -n $2 && $(printf '%s\n' "$1" "$2" | sort -V | head -n 1) == "$1" ]]; }
hasCompiler() { isAtLeast 16 "$("${CXX:-c++}" -dumpversion 2>/dev/null)"; }
hasCMake() { isAtLeast 4.4 "$(cmake --version 2>/dev/null | sed -n '1s/.* //p')"; }
debianOffers() { isAtLeast "$2" "$(apt-cache show "$1" 2>/dev/null | sed -n 's/^Version: //p' | sort -V | tail -n 1)"; }
fetch() { micromamba create --yes --quiet --prefix "$1" --channel conda-forge "$2" >&2; }

# It is made to use Debian's headers and libraries, and only its own C++ runtime.
fetchCompiler() {
  local gcc=$1/gcc multiarch
  multiarch=$(uname -m)-linux-gnu
  fetch "$gcc" "gxx_impl_linux-$(uname -m | sed s/x86_//)=16"
  rm -f "$gcc"/lib/gcc/*/*/specs
  mkdir -p "$1/runtime"
  ln -sf "$gcc"/lib/{libstdc++.so.6,libgcc_s.so.1} "$1/runtime"
  printf '#!/bin/bash\nexec %q --sysroot=/ -idirafter %q -B%q -L%q -Wl,-rpath,%q "$@"\n' "$gcc"/bin/*-linux-gnu-g++ \
    "/usr/include/$multiarch" "/usr/lib/$multiarch" "$gcc/lib" "$1/runtime" >"$1/first/c++"
  chmod +x "$1/first/c++"
}

findToolchain() {
  local scripts tools
  scripts=$(dirname "${BASH_SOURCE[0]}")
  tools=${XDG_CACHE_HOME:-$HOME/.cache}/pushlab/toolchain
  PATH=$tools/first:$PATH
  if ! hasCompiler && debianOffers g++-16 16; then
    "$scripts/install-packages" --names g++-16
    export CXX=g++-16
  fi
  if ! hasCMake && debianOffers cmake 4.4; then "$scripts/install-packages" --names cmake; fi
  hasCompiler && hasCMake && return

  if ! command -v micromamba >/dev/null; then
    echo "pushlab needs GCC 16 and CMake 4.4, which this system lacks. Install them, or micromamba to fetch them." >&2
    return 2
  fi
  mkdir -p "$tools/first"
  if ! hasCMake; then
    fetch "$tools/cmake" 'cmake>=4.4'
    ln -sf "$tools"/cmake/bin/{cmake,ctest,cpack} "$tools/first"
  fi
  hasCompiler || fetchCompiler "$tools"
  hash -r
}

findToolchain
