"""Mura, leakage and the luminance map on whole simulated edge-lit panels.

mura-trials.c renders and surveys the panels, and tells what went wrong on standard error.
"""
import json
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from benchmarks import Figure
from benchmarks.camera import rate
from programs import BUILD

SEED = 10_500_000  # none from here on was used while the detector was being written
HIDDEN = ("edge:2", "corner:2", "corner:3", "edge-band:2", "large:2", "huge:2", "huge:3")
PLAIN = ("small:2", "round:2", "round:1.5", "disc:2", "long:2", "band:2", "block:2")
LEAKS = ("leak-spot:2", "leak-wide:2", "leak-edge:2", "leak-corner:2", "leak-cloud:2",
         "leak-spot:1.7")


@dataclass(frozen=True)
class Survey:
    """So many models, each with so many good panels, of which the first also show the cases."""
    learned: int
    spread: float
    models: int
    good: int
    marked: int
    cases: tuple[str, ...]


SURVEYS = (
    Survey(12, 0.25, 15, 20, 4, (*PLAIN, *HIDDEN, "drawn")),
    Survey(0, 0.25, 4, 25, 5, (*PLAIN, *HIDDEN, "black", *LEAKS)),
    Survey(1, 0.25, 5, 8, 4, HIDDEN),
    Survey(5, 0.25, 5, 8, 4, HIDDEN),
    Survey(12, 0.5, 5, 8, 4, HIDDEN),
)


def trials(survey: Survey, seed: int, model: int) -> list[Any]:
    """A quarter of the models are before a colour camera, which takes twice as long to render."""
    done = subprocess.run(
        [BUILD / "benchmarks" / "mura-trials", str(seed + 1000 * model), str(survey.good),
         str(survey.marked), str(survey.learned), str(survey.spread),
         "colour" if model % 4 == 3 else "mono", *survey.cases], check=True, stdout=subprocess.PIPE)
    return [json.loads(line) for line in done.stdout.splitlines()]


def marks(frames: list[Any], case: str) -> Iterator[Figure]:
    seen = [frame["strength"] / float(case.split(":")[1]) for frame in frames]
    yield Figure(f"  {case} missed", seen.count(0), f"of {len(seen)}")
    yield Figure("    listed only with the wrong place or sign",
                 sum(not frame["strength"] and frame["others"] > 0 for frame in frames))
    yield Figure("    graded within 15 %", sum(abs(each - 1) <= 0.15 for each in seen))


def figures(survey: Survey, frames: list[Any]) -> Iterator[Figure]:
    def of(case: str) -> list[Any]:
        return [frame for frame in frames if frame["case"] == case and "refused" not in frame]

    yield Figure(f"{survey.learned} learned, spread {survey.spread}: frames refused",
                 sum("refused" in frame for frame in frames), f"of {len(frames)}")
    if sure := sorted(frame["sure_semu"] for frame in of("learned")):
        yield Figure("  sure from, median model", sure[len(sure) // 2], "SEMU")
        yield Figure("  models that it can clear of mura", sum(each <= 3 for each in sure),
                     f"of {len(sure)}")
    for case, name in (("good", "mura"), ("black", "leakage")):
        if of(case):
            yield from rate(f"  good panels with {name}",
                            sum(frame["others"] > 0 for frame in of(case)), len(of(case)), 1)
    yield Figure("  good panels with mura that has no doubt",
                 sum(frame["sure_others"] > 0 for frame in of("good")))
    yield Figure("  map against the truth, worst panel",
                 max(frame["map_pct"] for frame in of("good")), "% rms", at_most=1)
    if drawn := sum(frame["drawn"] for frame in of("drawn")):
        yield Figure("  drawn marks missed", drawn - sum(frame["found"] for frame in of("drawn")),
                     f"of {drawn}")
    for case in survey.cases:
        if ":" in case:
            yield from marks(of(case), case)


def measure(full: bool) -> Iterator[Figure]:
    subprocess.run(["make", "-s", "-C", BUILD, "benchmarks/mura-trials"], check=True,
                   stdout=subprocess.DEVNULL)
    for index, survey in enumerate(SURVEYS if full else SURVEYS[:2]):
        survey = survey if full else replace(survey, models=1, good=6, marked=2)
        yield from figures(survey, [frame for model in range(survey.models)
                                    for frame in trials(survey, SEED + 100_000 * index, model)])
