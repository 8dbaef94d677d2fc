#!/usr/bin/env bash
# Installs bspfem as a user without Go would, and runs the worked example from Python and each command from the shell.
#
#   scripts/try-install.sh dist/bspfem-*linux*x86_64.whl
#   scripts/try-install.sh "git+file://$PWD#subdirectory=python"
set -euo pipefail

source=${1:?give a wheel, an sdist or a git URL}
[ ! -e "$source" ] || source=$(realpath "$source")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -R "$(dirname "$0")/../cmd/bspfem/testdata/samples" "$work"
cd "$work"
python3 -m venv venv
mkdir tools
for tool in git grep ldd rm; do
  if found=$(command -v $tool); then ln -s "$found" tools/; fi
done
unset BSPFEM GOROOT PYTHONPATH
export PATH=$work/tools

venv/bin/pip install --quiet --disable-pip-version-check "$source"

# As in a notebook's kernel, the environment's programs are not on the PATH.
venv/bin/python - <<'PYTHON'
from importlib import metadata
from pathlib import Path

import bspfem
from bspfem import _program

assert Path(_program.find()).samefile("venv/bin/bspfem")
assert {"LICENSE", "THIRD-PARTY-LICENSES.txt"} <= {file.name for file in metadata.files("bspfem")}
result = bspfem.run("worked-example")
assert abs(result.peak_load / 398e3 - 1) < 0.05, result  # the strength in Li et al. (2017)
print(result)
PYTHON

PATH=$work/venv/bin:$PATH
bspfem run worked-example -o out >/dev/null
test -s out/report.html
(
  cd samples
  set -f
  while read -r name arguments; do
    # The arguments are split at spaces. Exit code 3 is that of an analysis that is meant to stop short.
    [[ $name == '#' || -z $name ]] || bspfem $arguments >/dev/null 2>log </dev/null || [ $? = 3 ] || { grep '' log >&2; exit 1; }
  done <commands.txt
)
if ldd venv/bin/bspfem 2>/dev/null | grep '=>'; then
  echo "the program is not static" >&2
  exit 1
fi
echo "$(bspfem --version) runs from Python and from the shell"
