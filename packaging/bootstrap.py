"""Set Arcloom up in `.venv`, then open the window or run the tests. Needs only Python 3.11+.

python packaging/bootstrap.py run [ARGUMENTS…]     as the `arcloom` command
python packaging/bootstrap.py test [ARGUMENTS…]    as pytest
python packaging/bootstrap.py check                ruff, mypy and import-linter
"""

from __future__ import annotations

import ctypes
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
ENVIRONMENT = CHECKOUT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(PROGRAMS / "python")

INSTALLERS = {
    "apt-get": ["install", "-y", "--no-install-recommends"],
    "dnf": ["install", "-y"],
    "pacman": ["-S", "--needed", "--noconfirm"],
}
#: What Qt needs from a Linux system, and the package that has it for each installer above.
LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd-glx", "libglvnd"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig", "fontconfig"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb", "libx11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
}
SIDE_BY_SIDE = ("--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")
FONTS = ("fonts-dejavu-core", "dejavu-sans-fonts", "ttf-dejavu")


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def is_missing(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return True
    return False


def install_commands(installer: str, wanted: list[tuple[str, str, str]]) -> list[list[str]]:
    packages = sorted({names[list(INSTALLERS).index(installer)] for names in wanted})
    refresh = [["apt-get", "update"]] if installer == "apt-get" else []
    return [*refresh, [installer, *INSTALLERS[installer], *packages]]


def provide_system_libraries() -> None:
    """Install what Qt lacks if that needs no password; otherwise print the command that does."""
    missing = [library for library in LIBRARIES if is_missing(library)]
    wanted = [LIBRARIES[library] for library in missing]
    if not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        wanted.append(FONTS)
    if not wanted:
        return
    installer = next(filter(shutil.which, INSTALLERS), None)
    if installer is None:
        say(f"Qt needs a font and these libraries from your system: {', '.join(missing)}")
        return
    commands = install_commands(installer, wanted)
    prefix = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if not prefix or shutil.which("sudo"):
        say("Installing the system libraries that Qt needs…")
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        results = [subprocess.run([*prefix, *c], env=quiet, capture_output=True) for c in commands]
        if results[-1].returncode == 0:
            return
    line = " && ".join(f"sudo {shlex.join(command)}" for command in commands)
    say(f"The window needs system libraries. Install them with:\n\n    {line}\n")


def provide_environment(for_development: bool) -> None:
    stamp = ENVIRONMENT / ("installed-dev" if for_development else "installed")
    state = hashlib.sha256((CHECKOUT / "pyproject.toml").read_bytes() + bytes(CHECKOUT)).hexdigest()
    if stamp.is_file() and stamp.read_text(encoding="ascii") == state:
        return
    say("Setting Arcloom up. This downloads its libraries once, and takes a minute or two…")
    if not shutil.which("pip", path=PROGRAMS) and subprocess.call(
        [sys.executable, "-m", "venv", ENVIRONMENT]
    ):
        sys.exit(
            "Python's venv module failed. On Debian and Ubuntu: sudo apt-get install python3-venv"
        )
    target = ".[dev]" if for_development else "."
    install = [
        PYTHON,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "-e",
        target,
    ]
    if subprocess.call(install, cwd=CHECKOUT):
        sys.exit("The libraries could not be installed. Check the connection and run this again.")
    # pip compiles what it copies, but an editable install copies nothing.
    subprocess.call([PYTHON, "-m", "compileall", "-q", "core", "app", "resources"], cwd=CHECKOUT)
    stamp.write_text(state, encoding="ascii")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Arcloom needs Python 3.11 or later.")
    action, *rest = arguments or ["run"]
    if action not in ("run", "test", "check"):
        say(__doc__ or "")
        return 2
    if sys.platform == "linux":
        provide_system_libraries()
    provide_environment(action != "run")
    if action == "run":
        return subprocess.call([PYTHON, "-m", "arcloom_app", *rest])
    if action == "test":
        # The tests already fill every core, so numpy's own threads would only wait for each other.
        os.environ.setdefault("OMP_NUM_THREADS", "1")
        return subprocess.call([PYTHON, "-m", "pytest", *SIDE_BY_SIDE, *rest], cwd=CHECKOUT)
    checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"])
    return max(
        subprocess.call([PROGRAMS / tool, *options], cwd=CHECKOUT) for tool, *options in checks
    )


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
