# Sourced by the scripts beside it: what they need, and how to install it.
# shellcheck shell=bash disable=SC2034

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/build/venv

build_packages=(
    g++ cmake ninja-build catch2 libboost-dev libcli11-dev libeigen3-dev libfmt-dev libgmsh-dev libnetcdf-dev
    libmuparser-dev libopenmpi-dev libtomlplusplus-dev libxsimd-dev nlohmann-json3-dev pybind11-dev python3-dev
)
test_packages=(chromium chromium-driver gmsh make openmpi-bin python3-venv)
lint_packages=(clang-format clang-tidy git libomp-dev python3-venv shellcheck)
packaging_packages=(dpkg-dev file git python3-venv)

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

# Debian does not allow libvtk9-dev beside python3-paraview. Where that is installed, the system gets only VTK's
# libraries, and its headers are unpacked into the build folder.
vtk_folder=
if is_installed python3-paraview; then
    vtk_folder=$root/build/vtk
    build_packages+=(libvtk9.1)
else
    build_packages+=(libvtk9-dev)
fi

# unpack_package NAME FOLDER: for a package that conflicts with an installed one.
unpack_package() {
    [[ -d $2/usr ]] && return
    mkdir -p "$2"
    (cd "$2" && apt-get download -qq "$1") || fail "Cannot download $1; run apt-get update and try again."
    dpkg-deb --extract "$2/$1"_*.deb "$2"
}

# Runs an apt-get command, again and again for up to 15 minutes while another program holds one of apt's locks.
# apt's own DPkg::Lock::Timeout would leave out the locks of the package lists and of the download cache.
wait_for_apt() {
    local output deadline=$((SECONDS + 900)) told=
    until output=$("$@" 2>&1); do
        if [[ $output != *"Could not get lock"* ]] || ((SECONDS > deadline)); then
            echo "$output" >&2
            return 1
        fi
        [[ -n $told ]] || echo "Waiting for another program that uses apt" >&2
        told=yes
        sleep 2
    done
}

# Installs those of the named Debian packages that are missing, and never removes one.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This system has no apt-get; going on as if it had the equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        command -v sudo >/dev/null || fail "Packages are missing. As root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    # One unreachable third-party source fails the update, but need not stop the installation.
    wait_for_apt "${as_root[@]}" env LC_ALL=C apt-get update -qq || true
    wait_for_apt "${as_root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-remove --no-install-recommends "${missing[@]}"
}

# Brings build/venv up to date with verification/requirements.txt.
install_python_tools() {
    local requirements=$root/verification/requirements.txt
    cmp --silent "$requirements" "$venv/requirements.txt" && return
    echo "Installing the Python test tools into build/venv" >&2
    [[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
    "$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile --requirement "$requirements"
    cp "$requirements" "$venv/requirements.txt"
}

# One compiler for each core, as long as each has 2 GB.
build_jobs() {
    [[ -z ${CMAKE_BUILD_PARALLEL_LEVEL:-} ]] || { echo "$CMAKE_BUILD_PARALLEL_LEVEL" && return; }
    awk -v cores="$(nproc)" '/^MemAvailable/ { n = int($2 / 2e6); print (n < 1 ? 1 : n < cores ? n : cores) }' \
        /proc/meminfo
}

# configure FOLDER [CMAKE-OPTION]...: an optimised build that compiles each source folder as one unit.
configure() {
    local folder=$1 options=(-DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON)
    shift
    if [[ -n $vtk_folder ]]; then
        unpack_package libvtk9-dev "$vtk_folder"
        options+=(-DHAVELOCK_VTK_HEADERS="$vtk_folder/usr/include/vtk-9.1")
    fi
    [[ -f $folder/CMakeCache.txt ]] || options+=(-G Ninja -DPython_EXECUTABLE="$(command -v python3)")
    cmake -S "$root" -B "$folder" --log-level=WARNING "${options[@]}" "$@"
}
