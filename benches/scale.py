"""Time and peak memory to read, check and draw 10,000 and 100,000 items, and to refuse input past
the limits. Usage: scale.py PACKLAB"""

import json
import os
import subprocess
import sys
import tempfile
import time
import zipfile


def measure(name, *arguments):
    started = time.monotonic()
    child = subprocess.Popen([packlab, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    # The peak that the kernel reports at the end would include this script's own.
    peak = 0
    while child.poll() is None:
        with open(f"/proc/{child.pid}/status") as status:
            peak = max([peak] + [int(line.split()[1]) for line in status if line.startswith("VmHWM")])
        time.sleep(0.001)
    said = child.stderr.read().decode().strip()[:110]
    print(f"{name:24}{time.monotonic() - started:6.2f} s{peak / 1024:6.0f} MB  {said}")


def write(name, text):
    with open(name, "w") as file:
        file.write(text)
    return name


packlab = os.path.abspath(sys.argv[1])
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    for count in 10_000, 100_000:
        print(count, "items")
        side = int(count**0.5) + 1
        items = [
            {"name": f"p{i}", "width": 5 + i % 5, "height": 5 + i % 3, "x": i % side * 10, "y": i // side * 8}
            for i in range(count)
        ]
        write("a.json", json.dumps({"bin": {"width": side * 10, "height": side * 8}, "items": items}))
        measure("check JSON", "check", "a.json")
        for ending in "csv", "svg", "png", "pdf":
            measure(f"render {ending}", "render", "a.json", "-o", f"out.{ending}")
        measure("check placements", "check", "out.csv")
        write("a.csv", "name,w,h\n" + "".join("{name},{width},{height}\n".format(**item) for item in items))
        measure("check a list", "check", "a.csv", "--bin", "9x9")

    print("past the limits")
    with zipfile.ZipFile("bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as bomb, bomb.open("a.xml", "w") as part:
        for _ in range(1000):
            part.write(b" " * (1 << 20))
    for name in [
        "bomb.xlsx",
        write("count.csv", "1,1,1000000000000\n"),
        write("rows.csv", "1.5,1\n" * 1_000_000),
        write("commas.csv", "," * 30_000_000),
        write("cells.csv", ("1,1" + "," * 300 + "\n") * 101_000),
        write("large.csv", "1" * 40_000_000),
        write("deep.json", '{"items": ' + "[" * 30_000_000),
        write("many.json", '{"items": [' + "{}," * 10_000_000 + "{}]}"),
    ]:
        measure(name, "check", name, "--bin", "9x9")
