#!/usr/bin/env python3
"""Packs a built program, its README and its licences into one archive, for a release.

Usage, from the project root: .ci/package.py PROGRAM FOLDER

PROGRAM must have been built for this machine. The archive is written to FOLDER, and its path is
printed. It is a .zip on Windows and a .tar.gz elsewhere.
"""

import argparse
import json
import re
import shutil
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path

# The names of the files in which crates keep their licences, and those of the fonts that they hold.
LICENCE = re.compile(
    r"licen[cs]e|^(copying|copyright|notice|ofl|ufl|hack-regular\.txt)", re.IGNORECASE
)
RULE = "=" * 80


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def licence_texts(crate: Path) -> list[str]:
    """The licences in the crate's folder, and in the folders directly inside it."""
    files = [*crate.glob("*"), *crate.glob("*/*")]
    found = (it for it in files if it.is_file() and it.suffix != ".rs" and LICENCE.search(it.name))
    return [file.read_text(encoding="utf-8", errors="replace").strip() for file in sorted(found)]


def third_party_notices(target: str) -> str:
    """Each crate that the program is built from, and then each licence's text, once."""
    tree = output("cargo", "tree", "--locked", "--edges", "normal", "--prefix", "none")
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = output(
        "cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", target
    )
    lines = ["Packlab is built from these crates. The licences that they come with follow.", ""]
    users: defaultdict[str, list[str]] = defaultdict(list)
    for crate in json.loads(metadata)["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in used:
            name = f"{crate['name']} {crate['version']}"
            lines.append(f"{name}: {crate['license']} {crate['repository'] or ''}".strip())
            for text in licence_texts(Path(crate["manifest_path"]).parent):
                users[text].append(name)
    for text, names in users.items():
        lines += ["", RULE, ", ".join(names), RULE, text]
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description="Packs a built program for a release.")
    parser.add_argument("program", type=Path)
    parser.add_argument("folder", type=Path)
    args = parser.parse_args()
    if not args.program.is_file():
        parser.error(f"there is no program at {args.program}")
    target = output("rustc", "--print", "host-tuple").strip()
    # Asking the program for its version also shows that it starts.
    version = output(str(args.program.resolve()), "--version").split()[-1]
    name = f"packlab-{version}-{target}"
    with tempfile.TemporaryDirectory() as draft:
        contents = Path(draft, name)
        contents.mkdir()
        for file in (args.program, "README.md", "LICENSE"):
            shutil.copy(file, contents)
        shutil.copytree("docs", contents / "docs")
        shutil.copy("assets/fonts/OFL.txt", contents / "LICENSE-Inter-font.txt")
        notices = third_party_notices(target)
        (contents / "LICENSE-third-party.txt").write_text(notices, encoding="utf-8")
        kind = "zip" if "windows" in target else "gztar"
        print(shutil.make_archive(str(args.folder.resolve() / name), kind, draft, name))


if __name__ == "__main__":
    main()
