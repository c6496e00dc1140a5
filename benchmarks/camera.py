"""What the camera finds on simulated panels, where it stops finding it, and what a frame costs.

camera-trials.c renders and surveys the panels. Most are small, since rendering takes longer than
surveying: the sampling, noise and defects are those of a whole panel, but not the area.

With the settings good_from=SEED and good_panels=COUNT, it only looks for false dots and lines on
that many whole good panels, so that a long trial can be made in parts.
"""
import collections
import json
import math
import subprocess
import tempfile
import time
from collections.abc import Iterator
from typing import IO, Any

import cv2
import numpy as np

from benchmarks import Figure, percentile
from programs import BUILD

PROGRAM = BUILD / "benchmarks" / "camera-trials"
SEED = 900_000  # none from here on was used while the detector was being written
CAMERAS: dict[str, dict[str, float]] = {
    "colour at 2.05": {"scale": 2.05}, "colour at 2.9": {"scale": 2.9},
    "mono at 1.5": {"scale": 1.5, "mono": 1}}
MONO = CAMERAS["mono at 1.5"]
QUARTER: dict[str, float] = {"width": 640, "height": 400}
HD: dict[str, float] = {"width": 1366, "height": 768}
FULL_HD = {"width": 1920, "height": 1080, "scale": 2.03}
WHOLE_SEED = 3_000_000
WHOLE = {"Full HD, colour at 2.03": FULL_HD, "HD, mono at 1.5": {**HD, **MONO}}
SENSOR = (3040, 4056)
BLACK_LEVEL = 256


def study(name: str, stdin: IO[bytes] | None = None, /, **settings: float) -> Any:
    arguments = [f"{key}={value}" for key, value in settings.items()]
    counts = json.loads(subprocess.run([PROGRAM, name, *arguments], stdin=stdin, check=True,
                                       stdout=subprocess.PIPE).stdout)
    return collections.defaultdict(int, counts)


def upper_pct(count: float, trials: float) -> float:
    """Clopper and Pearson's one-sided 95 % bound."""
    low, high = 0.0, 1.0
    for _ in range(40):
        p = (low + high) / 2
        tail = sum(math.comb(int(trials), k) * p ** k * (1 - p) ** (trials - k)
                   for k in range(int(count) + 1))
        low, high = (p, high) if tail > 0.05 else (low, p)
    return 100 * high


def rate(name: str, count: float, trials: float, most_pct: float | None = None) -> Iterator[Figure]:
    yield Figure(name, count, f"of {trials:.0f}")
    yield Figure("  95 % upper bound", upper_pct(count, trials), "%", at_most=most_pct)


def stuck(size: int) -> Iterator[Figure]:
    for index, (camera, settings) in enumerate(CAMERAS.items()):
        counts = study("dots", seed=SEED + 1000 * index, panels=size * (4, 1, 3)[index], **settings)
        yield Figure(f"{camera}: stuck sub-pixels missed", counts["missed"],
                     f"of {counts['drawn']:.0f}", at_most=0)
        yield Figure("  at the right pixel, in the right colour",
                     100 * counts["exact"] / counts["drawn"], "%", at_least=99.9)
        yield Figure("  in the outermost rows and columns", counts["outermost"])
        yield Figure("  other findings", counts["extra"])
        yield Figure("  panels refused", counts["refused"])
    for camera, settings in CAMERAS.items():
        counts = study("dots", seed=SEED + 5000, panels=size // 2, strength=0.5, **settings)
        yield Figure(f"{camera}: half-strength ones found",
                     100 * (1 - counts["missed"] / counts["drawn"]), f"% of {counts['drawn']:.0f}",
                     at_least=None if camera == "colour at 2.05" else 99)


def groups(size: int) -> Iterator[Figure]:
    for camera, settings in CAMERAS.items():
        counts = study("groups", seed=SEED + 6000, panels=size, **settings)
        for kind in ("pairs", "pixels", "clusters"):
            yield Figure(f"{camera}: {kind} listed exactly", counts[f"{kind}_right"],
                         f"of {counts[kind]:.0f}")
        yield Figure("  counted short, with no doubt", counts["too_few_without_doubt"], at_most=0)


def lines(size: int) -> Iterator[Figure]:
    for strength, panels, settings in ((1, size, {**QUARTER, **MONO}),
                                       (0.05, size, {**QUARTER, **MONO}),
                                       (0.02, size, {**HD, **MONO}), (0.02, size // 4, FULL_HD)):
        counts = study("lines", seed=SEED + 7500, panels=panels, strength=strength, **settings)
        yield Figure(f"lines of {100 * strength:g} % missed, {settings['width']} wide",
                     counts["missed"], f"of {counts['drawn']:.0f}", at_most=0)
        yield Figure("  other findings", counts["extra"])
        yield Figure("  panels refused", counts["refused"])


def areas(size: int) -> Iterator[Figure]:
    for camera in ("colour at 2.05", "mono at 1.5"):
        counts = study("areas", seed=SEED + 8000, panels=10 * size, **QUARTER, **CAMERAS[camera])
        yield Figure(f"{camera}: blocks and bands counted short", counts["too_few"],
                     f"of {counts['drawn']:.0f}", at_most=0)
        yield Figure("  counted over", counts["too_many"])
        yield Figure("  with other findings", counts["with_extra"])
        yield Figure("  panels refused", counts["refused"])


def dust(size: int) -> Iterator[Figure]:
    for camera in ("colour at 2.05", "mono at 1.5"):
        counts = study("dust", seed=SEED + 9000, panels=2 * size, **CAMERAS[camera])
        yield Figure(f"{camera}: specks of dust told",
                     100 * counts["specks_told"] / counts["specks"],
                     f"% of {counts['specks']:.0f}", at_least=99)
        for name in ("doubted", "as_dots", "unseen"):
            yield Figure(f"  {name.replace('_', ' ')}", counts[f"specks_{name}"])
        for name, key in (("alone", "dots"), ("beside a speck", "beside"), ("under one", "under")):
            yield Figure(f"  dots listed, {name}", counts[f"{key}_listed"], f"of {counts[key]:.0f}")
        yield Figure("  dots neither listed nor within listed dust", counts["dots_lost"], at_most=0)


def false_dots(name: str, counts: Any) -> Iterator[Figure]:
    yield Figure(f"{name}: good panels refused", counts["refused"])
    yield from rate("  with a dot or a line", counts["with_dots"], counts["panels"], 0.1)
    for kind in ("dots", "lines") if counts["panels"] else ():
        for percent in (50, 90, 99, 100):
            yield Figure(f"  nearest to the threshold of {kind}, percentile {percent}",
                         percentile(counts[f"nearest_{kind}"], percent))


def clean_small(size: int) -> Iterator[Figure]:
    for index, (camera, settings) in enumerate(CAMERAS.items()):
        panels = size * size * (15, 3, 12)[index] // 4
        yield from false_dots(f"small, {camera}", study(
            "good", seed=SEED + 300_000 + 10_000 * index, panels=panels, **settings))


def clean_whole(seed: int, panels: int) -> Iterator[Figure]:
    """Half with each camera. Every panel has a bench of its own."""
    for name, settings in WHOLE.items():
        yield from false_dots(name, study("good", seed=seed, panels=panels // 2, **settings))
        seed += panels // 2
    yield Figure("the next seed", seed)


def good(size: int) -> Iterator[Figure]:
    yield from good_of("small", study("whole", seed=SEED + 10_000, panels=5 * size),
                       study("whole", seed=SEED + 20_000, panels=10 * size, **MONO))
    yield from good_of("whole", study("whole", seed=SEED + 21_000, panels=size // 3, **FULL_HD),
                       study("whole", seed=SEED + 22_000, panels=size // 2, **HD, **MONO))


def good_of(kind: str, colour: Any, mono: Any) -> Iterator[Figure]:
    panels = colour["panels"] + mono["panels"]
    yield Figure(f"{kind} good panels refused", colour["refused"] + mono["refused"])
    yield Figure("  with a dot or a line", colour["with_dots"] + mono["with_dots"], at_most=0)
    yield from rate("  with mura or leakage", colour["with_mura"] + mono["with_mura"],
                    panels, 1)
    for name, key, unit, most in (("map against the truth", "map_rms_pct", "% rms", 1),
                                  ("map's leave-one-out error", "map_left_out_pct", "% rms", 1),
                                  ("registration", "registration_px", "px rms", 0.1)):
        yield Figure(f"  {name}, worst panel", max(colour[key], mono[key]), unit, at_most=most)


def mura(size: int) -> Iterator[Figure]:
    for semu, panels, most_pct in ((2, 3 * size, 1), (1.5, size // 2, 10)):
        counts = study("mura", seed=SEED + 30_000 + semu * 2000, panels=panels, strength=semu,
                       **QUARTER, **MONO)
        yield from rate(f"mura of SEMU {semu} missed", counts["missed"], counts["drawn"], most_pct)
        yield Figure("  graded within 15 %", counts["graded_within_15_pct"])


def limits(size: int) -> Iterator[Figure]:
    """One thing at a time is made worse. No frame that is accepted may hide a stuck sub-pixel."""
    panels = size // 4
    for camera, blurs, scales in (("colour at 2.05", (0.6, 0.8, 1.6, 2.2), (1.3, 1.5, 1.8, 2.4)),
                                  ("mono at 1.5", (0.3, 0.45, 1.1, 1.5), (1.25, 2, 4))):
        for name, values in (("blur", blurs), ("scale", scales), ("grain", (0.04, 0.05, 0.08)),
                             ("light", (0.5, 0.3, 0.15))):
            for value in values:
                counts = study("dots", None, seed=SEED + 50_000, panels=panels,
                               **{**CAMERAS[camera], name: value})
                yield Figure(f"{camera}, {name} {value}: panels refused", counts["refused"],
                             f"of {panels}")
                yield Figure("  dots missed on the others", counts["missed"],
                             f"of {counts['drawn']:.0f}", at_most=0)


def opencv_ms(frames: Any, shot: int, sites: list[tuple[int, int]]) -> float:
    """The same search of one colour's field, on that colour's pixels only, and with maps at hand.

    It leaves out the checks for clipping, moves and focus, and the search for lines.
    """
    def plane(frame: Any, site: tuple[int, int]) -> Any:
        return np.ascontiguousarray(frame[site[0]::2, site[1]::2])

    darks = [(plane(frames[0], site) - np.float32(BLACK_LEVEL)) / 40 + BLACK_LEVEL
             for site in sites]
    gains = [1 / np.maximum(plane(frames[1], site) - dark, 1) for site, dark in zip(sites, darks)]
    y, x = np.mgrid[:1080, :1920].astype(np.float32)
    maps = cv2.convertMaps(x * 1.01 + y * 0.005 + 40, y * 1.01 - x * 0.005 + 220, cv2.CV_16SC2)
    frame, best = np.array(frames[shot]), math.inf
    for _ in range(3):
        start = time.process_time()
        fields = []
        for site, dark, gain in zip(sites, darks, gains):
            light = cv2.multiply(cv2.subtract(plane(frame, site), dark, dtype=cv2.CV_32F), gain)
            fields.append(cv2.remap(cv2.GaussianBlur(light, (3, 3), 0.4), *maps, cv2.INTER_LINEAR))
        cells = cv2.add(*fields) if len(fields) > 1 else fields[0]
        contrast = cv2.divide(cells, cv2.blur(cells, (9, 9)))
        noise = 1.4826 * float(np.median(np.abs(contrast[::4, ::4] - 1)))
        cv2.connectedComponentsWithStats(cv2.compare(contrast, 1 - 6.5 * noise, cv2.CMP_LT))
        best = min(best, 1000 * (time.process_time() - start))
    return best


def cost() -> Iterator[Figure]:
    cv2.setNumThreads(1)
    with tempfile.TemporaryFile() as file:
        settings = [f"{key}={value}" for key, value in FULL_HD.items()]
        subprocess.run([PROGRAM, "write", f"seed={SEED}", *settings], stdout=file, check=True)
        runs = []
        for _ in range(3):
            file.seek(0)
            runs.append(study("cost", file, **FULL_HD))
        frames = np.memmap(file, np.uint16, "r").reshape(-1, *SENSOR)
        peer = {"red": opencv_ms(frames, 5, [(0, 0)]),
                "green": opencv_ms(frames, 6, [(0, 1), (1, 0)]),
                "blue": opencv_ms(frames, 7, [(1, 1)])}
    own = {shot: min(run[shot] for run in runs) for shot in (
        "a new survey", "red grid", "green grid", "blue grid", *peer, "black", "side light",
        "leakage", "grey", "white")}
    for shot, ms in own.items():
        yield Figure(f"12 megapixels: {shot}", ms, "ms")
    for shot, ms in peer.items():
        yield Figure(f"  OpenCV: {shot}", ms, "ms")
    yield Figure("red, green and blue, against OpenCV",
                 sum(own[shot] for shot in peer) / sum(peer.values()), at_most=0.5)
    yield Figure("peak memory", max(run["peak_mib"] for run in runs), "MiB", at_most=128)
    yield Figure("findings, for three defects", runs[0]["found"], at_least=3, at_most=3)


def measure(full: bool, good_from: int = WHOLE_SEED, good_panels: int = 0) -> Iterator[Figure]:
    subprocess.run(["make", "-s", "-C", BUILD, "benchmarks/camera-trials"], check=True,
                   stdout=subprocess.DEVNULL)
    if not good_panels:
        yield from cost()
        for part in (stuck, groups, lines, areas, dust, clean_small, good, mura, limits):
            yield from part(20 if full else 4)
    yield from clean_whole(good_from, good_panels or (200 if full else 4))
