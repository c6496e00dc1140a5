"""The camera in an inspection, on a small simulated panel. Its sources are in test_capture.py."""
import contextlib
import json
import sqlite3
from pathlib import Path

import pytest

from programs import panelctl, panelctl_json
from small_panel import NAME, PITCH_MM, SIM, add_recipe, begin, dot, seat
from station import failed, measured, until

THREE_DOTS = [dot("bright", 20, 30, "red"), dot("bright", 160, 100), dot("bright", 300, 20, "blue")]
LINE = {"kind": "dark_line", "x_px": 250, "color": "blue"}
MURA = {"kind": "mura", "x_px": 110, "y_px": 120, "radius_px": 9, "strength": -0.07}
CORNER_MURA = {"kind": "mura", "x_px": 304, "y_px": 16, "radius_px": 8, "strength": -0.08}
DEAD_HALF = dot("dark", 160, 0, "white", width_px=160, height_px=180)
BACKLIGHT = {"runs": [2, 1], "enough_runs": False, "clears_mura": True,
             "sure_semu": {"corner": 2.2, "edge": 2, "band": 2, "broad": 2, "vast": 3}}
LOT = {"name": "L1", "supplier": "IVO", "model": NAME, "quantity": 2}


@pytest.fixture
def station(make_station):
    return add_recipe(make_station(sim=SIM))


def inspect(station, *defects, **request):
    seat(station, *defects)
    return station.finish(begin(station, **request))


def findings(run):
    return {(each["finding"]["kind"], each["finding"]["x_px"], each["finding"]["y_px"],
             each["color"], each["status"]) for each in run["defects"] if each["finding"]}


def evidence(run, step):
    return next(each["evidence"] for each in run["steps"] if each["name"] == step)


def outcome(run):
    return run["verdict"], run["cause"]


def notes(run):
    return " ".join(each["message"] for each in run["departures"] if each["kind"] == "camera")


def latest(station):
    return station.get("/cameras")["cameras"][0]["qualifications"][0]


def what_if(station, limits):
    draft = station.get("/runs/%d/recipe" % station.get("/runs")["runs"][0]["id"])
    draft = {part: draft[part] for part in ("recipe", "plan")}
    for name, most in limits.items():
        draft["plan"]["limits"][f"visual.{name}"]["max"] = most
    return {each["run"]: each["would_be"]
            for each in station.post("/reports/what-if", draft)["changes"]}


def store_qualification(station, qualified=True, **more):
    """For the tests of what follows from one. Earning it takes 148 frames, which one test does."""
    rate = {"least": 0.8, "most": 1, "drawn": 306, "found": 306, "at_least_pct": 99.02}
    trials = {"qualified": qualified, "attempt": 1, "confidence_pct": 95, "scale": 1.51, **more,
              "setup": station.get("/cameras")["cameras"][0]["setup"],
              "panel": {"pixels": [320, 180], "area_mm": [96, 54]},
              "kinds": [{"kind": "dark_dots", "needed_pct": 99, "clear": rate, "faint": rate}],
              "false_alarms": {"frames": 123, "with_any": 0, "at_most_pct": 2.41, "allowed_pct": 5}}
    with contextlib.closing(sqlite3.connect(station.database)) as database, database:
        run_id = database.execute(
            "INSERT INTO runs (station, slot, simulated, label, label_scanned, recipe, profile,"
            " software, started_at, purpose) VALUES ('test', 1, TRUE, 'GOOD', 'GOOD', ?,"
            " 'automatic', '', '2026-01-01T00:00:00.000Z', 'camera_qualification')",
            [NAME]).lastrowid
        database.execute(
            "INSERT INTO steps (run_id, position, name, verdict, start_ms, duration_ms, evidence)"
            " VALUES (?, 1, 'camera_trials', 'PASS', 0, 0, ?)", [run_id, json.dumps(trials)])
        database.execute("UPDATE runs SET verdict = 'PASS', finished_at = started_at WHERE id = ?",
                         [run_id])


def attend(station, run_id, judge, marks=()):
    """Answers as an operator, and returns the run with the findings that it was asked about."""
    asked = []
    while prompt := station.prompt(run_id):
        if prompt["kind"] == "confirm_finding":
            asked.append(prompt["defect"])
            station.answer(run_id, prompt, confirmed=judge(prompt["defect"]))
        elif prompt["kind"] == "count_dots":
            station.answer(run_id, prompt, count=station.sim.dots_shown())
        else:
            station.answer(run_id, prompt, defects=list(marks))
    return station.finish(run_id), asked


def test_until_it_is_qualified_the_camera_only_proposes(station):
    run = inspect(station, dot("dark", 77, 140, "red"), label="P4")
    assert run["verdict"] == "PASS", run["reason"]
    assert [step["name"] for step in run["steps"] if step["name"] != "stray_light"][3:] == [
        "camera_dark", "camera_dots", "warmup", "luminance", "camera_mura", "camera_review",
        "power_down"]
    assert findings(run) == {("dark_dot", 77, 140, "red", "proposed")}
    assert (run["defects"][0]["source"], run["defects"][0]["x_mm"]) == (
        "camera", pytest.approx(77.5 * PITCH_MM))
    assert "visual.dark_dots" in {each["name"] for each in run["not_checked"]}
    warm_ms = next(step["start_ms"] for step in run["steps"] if step["name"] == "luminance")
    assert [edge["high"] for edge in run["power_edges"]
            if edge["signal"] == "led_enable" and edge["at_ms"] < warm_ms] == [True]
    luminance = evidence(run, "camera_mura")["map"]
    assert luminance["points"] == 13 and luminance["error_rms_pct"] < 1
    assert luminance["most_cd_m2"] == pytest.approx(210, rel=0.02)

    # Proposals that matter neither fail a panel nor let it pass.
    run = inspect(station, *THREE_DOTS, label="P0")
    assert outcome(run) == ("ERROR", "unconfirmed") and run["class"] is None
    assert "visual.bright_dots" in run["reason"] and len(findings(run)) == 3

    run, asked = attend(station, begin(station, "P2", attended=True), lambda defect: True)
    assert (run["verdict"], failed(run), len(asked)) == ("FAIL", {"visual.bright_dots"}, 3)
    assert findings(run) == {("bright_dot", each["x_px"], each["y_px"], each["color"], "confirmed")
                             for each in THREE_DOTS}

    # The operator marks a dot that the camera has found too, and dismisses its mura.
    seat(station, *THREE_DOTS[:2], MURA)
    run, asked = attend(station, begin(station, "P3", profile="standard"),
                        lambda defect: defect["kind"] != "mura",
                        [{"kind": "bright_dot", "x_mm": 50, "y_mm": 29}])
    assert run["verdict"] == "PASS" and len(asked) == 3, run["reason"]
    assert [measured(run)[f"visual.{name}"]["value"] for name in ("bright_dots", "mura")] == [2, 0]
    assert sorted((each["source"], each["status"]) for each in run["defects"]) == [
        ("camera", "confirmed"), ("camera", "confirmed"), ("camera", "dismissed"),
        ("operator", "confirmed")]
    assert notes(run) == "the operator dismissed findings that would have broken visual.mura"

    # A gauge study has no use for the camera.
    study = station.post("/studies", {"model": NAME, "labels": ["P8", "P9"], "rounds": 2,
                                      "operators": ["Kim", "Lee"]})
    run = station.finish(station.begin(study["next"]["label"], work_order=study["name"]))
    assert (run["verdict"], run["defects"]) == ("PASS", []), run["reason"]

    # Neither the lid nor a slot without a camera gets a panel past its proposals.
    lot = station.post("/lots", LOT)
    seat(station, LINE)
    run_id = begin(station, lot="L1", attended=True)
    station.prompt(run_id)
    station.sim.change(lid_closed=False)
    assert outcome(station.finish(run_id)) == ("ABORTED", "lid")
    station.sim.change(lid_closed=True)
    station.stop()
    del station.config["instruments"]["camera"], station.config["slots"][0]["camera"]
    assert inspect(station.start(), LINE, lot="L1")["verdict"] == "PASS"
    assert station.get(f"/lots/{lot['id']}")["undecided"] == 1


def test_a_qualified_camera_judges_alone_for_as_long_as_it_sees(make_station, tmp_path):
    def give_flat(config):
        config["instruments"]["camera"]["settings"]["flat_file"] = "flat.pgm"

    def camera(*arguments):
        return panelctl("camera", *arguments, "--url", station.url)

    def look_at(label, seed, *marks):
        seat(station, seed=seed)
        return attend(station, begin(station, label, profile="standard"), bool, marks)[0]["id"]

    # The model's backlight is learned from the panels in which an operator has seen no fault.
    # These have a grain of up to 1.4 %, since 3 % on pixels so coarse would leave corners unsure.
    station = add_recipe(make_station(give_flat, sim=SIM))
    good = [look_at(f"G{seed}", seed) for seed in (1, 5, 7, 9, 14)]
    look_at("G1", 1, {"kind": "scratch", "x_mm": 5, "y_mm": 5})
    assert inspect(station, label="UNSEEN")["verdict"] == "PASS"
    seat(station, seed=19)
    done = camera("qualify", "GOOD", "--recipe", NAME)
    assert done.returncode == 0 and "cannot show faults smaller" in done.stdout, done.stdout
    qualification = latest(station)
    # With none missed of n, the exact bound is 0.05 ** (1 / n).
    assert qualification["trials"]["kinds"][0]["clear"] == {
        "least": 0.8, "most": 1, "drawn": 306, "found": 306, "at_least_pct": 99.02}
    backlight = qualification["trials"]["backlight"]
    assert backlight["runs"] == [*reversed(good[1:]), qualification["run"]]
    assert f"Their runs: {', '.join(map(str, backlight['runs']))}." in done.stdout
    assert backlight["clears_mura"] and backlight["enough_runs"], backlight
    assert qualification["trials"]["kinds"][4]["clear"]["found"] == 60
    assert f"qualified, by run {qualification['run']}" in camera("list").stdout
    assert "partial_bench" not in str(station.get(f"/runs/{qualification['run']}")["departures"])
    assert panelctl("backup", tmp_path / "backup.db", "--db", station.database).returncode == 0

    # That backlight outlasts pruning, and shows what the panel's own would hide.
    assert panelctl("prune", "--db", station.database, "--keep-days", 0,
                    "--keep-runs", 0).returncode == 0
    seat(station, seed=6)
    run = station.finish(begin(station))
    assert (run["verdict"], measured(run)["visual.mura"]["value"], notes(run)) == ("PASS", 0, "")
    seat(station, CORNER_MURA, seed=6)
    run = station.finish(begin(station))
    assert failed(run) == {"visual.mura"} and len(run["defects"]) == 1, run["defects"]
    station.post(f"/runs/{run['id']}/void", {"reason": "It was only a trial"})

    seat(station, LINE, MURA, dot("dark", 30, 30, "white"), seed=6)
    run = station.finish(begin(station))
    assert (run["verdict"], run["class"]) == ("FAIL", "major")
    assert failed(run) == {"visual.lines", "visual.mura"}
    assert [(each["kind"], each["status"], each["finding"]["doubts"]) for each in run["defects"]
            ] == [("line", "sure", []), ("mura", "sure", []), ("dark_dot", "proposed", ["dust"])]
    assert measured(run)["visual.dark_dots"]["detail"].startswith("0, or 1 with")
    assert [each["name"] for each in run["not_checked"]
            if each["name"].startswith("visual.")] == ["visual.scratches"]
    assert {each["kind"] for step in ("camera_dots", "camera_mura")
            for each in evidence(run, step)["drawn"]} == {"dark_dots", "bright_dots", "lines",
                                                          "mura", "hidden_mura"}

    # Its verdicts are tried again by what-if, unless they would rest on the doubtful dot.
    assert what_if(station, {}) == {}
    assert what_if(station, {"lines": 1, "mura": 1}) == {run["id"]: "PASS"}
    assert what_if(station, {"lines": 1, "mura": 1, "dark_dots": 0}) == {run["id"]: None}

    seat(station)
    done = camera("flat", "GOOD", "--recipe", NAME)
    assert done.returncode == 2 and not (tmp_path / "flat.pgm").exists(), done.stdout
    station.sim.change(camera_diffuser=True)
    assert camera("flat", "GOOD", "--recipe", NAME).returncode == 0
    station.sim.change(camera_diffuser=False)
    run = inspect(station, LINE)
    assert outcome(run) == ("ERROR", "unconfirmed") and evidence(run, "camera_dark")["flat"]
    assert "another set-up" in camera("list").stdout and "another set-up" in notes(run)

    (tmp_path / "flat.pgm").write_bytes(b"P5 1 1 255 x")
    assert "is no flat field of this camera" in inspect(station)["reason"]
    (tmp_path / "flat.pgm").unlink()
    assert latest(station)["in_force"]

    add_recipe(station, edit=lambda recipe: recipe["panel"].update(active_area_mm=[128, 72]))
    assert latest(station)["lapse"] == "panel"
    add_recipe(station)
    assert latest(station)["in_force"]

    # A camera that has gone blind gets no second chance, not even from a backup.
    station.sim.change(loses_shapes=True)
    run = station.finish(begin(station))
    assert outcome(run) == ("ERROR", "camera") and "missed drawn defects" in run["reason"]
    assert f"withdrawn: the camera missed drawn defects in run {run['id']}" in camera("list").stdout
    station.stop()
    assert panelctl("restore", tmp_path / "backup.db", "--db", station.database).returncode == 0
    assert latest(station.start())["lapse"] == "restored"


def test_what_is_found_outlasts_a_crash_and_can_end_a_run_early(make_station):
    def kill_in(run_id):
        station.stop(kill=True)
        return station.start().get(f"/runs/{run_id}")

    station = add_recipe(make_station(sim=SIM, warmup_s=600))
    store_qualification(station)
    seat(station, LINE, dot("dark", 30, 30, "white"))
    run_id = begin(station)
    station.reach(run_id, "warmup")
    station.config.update(stop_on_major_failure=True)
    run = kill_in(run_id)
    assert (run["verdict"], run["class"], failed(run)) == ("FAIL", "major", {"visual.lines"})
    assert [each["status"] for each in run["defects"]] == ["sure", "proposed"]
    assert [each["finding"]["picture"] for each in run["defects"]] == [
        each["name"] for each in station.get(f"/runs/{run_id}/pictures")["pictures"]]

    run = station.finish(begin(station))
    assert (run["verdict"], run["steps"][-1]["name"]) == ("FAIL", "camera_dots")

    # The operator's marks wait for the camera's review, and must not be lost meanwhile either.
    station.stop()
    station.config.update(stop_on_major_failure=False, warmup_s=0)
    angle = {"viewing_angle.left": {"min": 40, "unit": "°", "source": "Invented"}}
    add_recipe(station.start(), steps=("warmup", "visual", "viewing_angle"),
               edit=lambda recipe: recipe.update(limits=angle))
    seat(station, MURA)
    run_id = begin(station, profile="full")
    while (prompt := station.prompt(run_id))["kind"] != "values":
        station.answer(run_id, prompt, **(
            {"count": station.sim.dots_shown()} if prompt["kind"] == "count_dots" else
            {"defects": [{"kind": "scratch", "x_mm": 5, "y_mm": 5}]}))
    run = kill_in(run_id)
    assert failed(run) == {"visual.scratches", "visual.mura"} and len(run["defects"]) == 2
    assert station.sql("SELECT * FROM properties WHERE name LIKE 'forecast%'") == []


def test_proposals_matter_only_while_they_could_make_the_result_worse(station):
    store_qualification(station)
    add_recipe(station, steps=("visual",), drop=("visual.lines",))
    dust = [dot("dark", 30 + 60 * i, 30, "white") for i in range(4)]
    run = inspect(station, LINE, MURA, *dust)
    assert (run["reason"], run["class"]) == ("visual.mura is 1, above the maximum of 0", "minor")
    assert notes(run).endswith("the camera found defects on which the recipe has no limit: line")

    # Without a typical backlight it can fail a panel for mura, but cannot say that it has none.
    run = inspect(station, label="P2")
    assert run["verdict"] == "PASS" and "may have missed broad mura" in notes(run)
    assert "visual.mura" in {each["name"] for each in run["not_checked"]}
    assert measured(run)["visual.dark_dots"]["value"] == 0
    seat(station, LINE, MURA, *dust)

    # The questions are counted, and an answer that was taken counts although Stop is on its heels.
    run_id = begin(station, attended=True)
    prompt = station.prompt(run_id)
    assert (prompt["number"], prompt["of"], prompt["defect"]["kind"]) == (1, 4, "dark_dot")
    station.answer(run_id, prompt, confirmed=True)
    station.post(f"/runs/{run_id}/abort")
    run = station.finish(run_id)
    assert (run["verdict"], run["class"]) == ("ABORTED", "minor")
    assert [each["status"] for each in run["defects"]][2:] == ["confirmed"] + ["proposed"] * 3


def test_broad_mura_fails_the_panel_and_a_lost_backlight_the_camera(station):
    # These often hide drawn marks, and reach points of the colorimeter, which must agree.
    store_qualification(station)
    seat(station, *({**MURA, "x_px": x_px, "y_px": 90, "radius_px": 25, "strength": share}
                    for x_px, share in ((80, 0.1), (240, -0.1))), seed=6)
    run = station.finish(begin(station))
    assert (run["verdict"], run["cause"], failed(run)) == ("FAIL", "limit", {"visual.mura"})
    assert evidence(run, "camera_mura")["map"]["error_rms_pct"] < 1 and latest(station)["in_force"]

    store_qualification(station, backlight=BACKLIGHT)
    run = inspect(station)
    assert outcome(run) == ("ERROR", "camera") and "no picture \"typical-grey\"" in run["reason"]
    assert latest(station)["void_reason"] == (
        f"its typical backlight could not be read in run {run['id']}")


def test_a_frame_that_cannot_be_trusted_is_an_error(station):
    add_recipe(station, steps=("visual",))
    # The dark frame and the exposure's come first, and then three grids.
    for fault, skip, words in [("clip", 5, "clipped"), ("glitch", 5, "moved"),
                               ("empty-capture", 3, "green grid"), ("noise", 5, "red")]:
        station.sim.fault("camera", fault, skip=skip)
        run = inspect(station)
        assert outcome(run) == ("ERROR", "camera"), run["reason"]
        assert words in evidence(run, "camera_dots")["refused"][0]
    station.sim.fault("camera", "none")
    for change, words in [({"camera_blur": 3.5}, "focus"),
                          ({"camera_blur": 1, "stray_light_cd_m2": 3}, "not dark")]:
        station.sim.change(**change)
        run = inspect(station)
        assert outcome(run) == ("ERROR", "camera") and words in run["reason"], run["reason"]
    assert station.status("GET", f"/api/v1/runs/{run['id'] - 1}/pictures/view") == 200

    # One bad frame is taken again, and another iris gets another exposure.
    station.sim.change(stray_light_cd_m2=0, camera_light=4)
    station.sim.fault("camera", "glitch", skip=7, count=1)
    run = inspect(station)
    assert run["verdict"] == "PASS" and run["defects"] == [], run["reason"]
    assert evidence(run, "camera_dots")["exposure_s"] < 0.04
    assert len(evidence(run, "camera_dots")["refused"]) == 1


def test_stop_ends_a_capture_and_keeps_what_was_found(station):
    def commands():
        parents = []
        for path in Path("/proc").glob("[0-9]*/stat"):
            with contextlib.suppress(OSError):
                parents.append(path.read_text().rsplit(")", 1)[1].split()[1])
        return parents.count(str(station.process.pid))

    seat(station, *THREE_DOTS)
    station.sim.fault("camera", "hang", skip=10)
    run_id = begin(station)
    station.sim.await_fault("camera")
    assert until(commands)
    station.post(f"/runs/{run_id}/abort")
    run = station.finish(run_id)
    assert run["verdict"] == "ABORTED" and len(findings(run)) == 3
    assert len(station.get(f"/runs/{run_id}/pictures")["pictures"]) == 3
    assert commands() == 0


def test_a_crowded_panel_never_passes_and_its_evidence_is_chained_and_pruned(station):
    def verify():
        return panelctl_json("verify", "--db", station.database)[0]

    crowd = [dot("dark", 12 + 14 * i, 10 + 16 * j, ("red", "green", "blue")[i % 3])
             for i in range(22) for j in range(11)]
    seat(station, *crowd)
    run = station.finish(begin(station))
    assert outcome(run) == ("ERROR", "camera") and len(run["defects"]) == 200, run["reason"]
    pictures = station.get(f"/runs/{run['id']}/pictures")["pictures"]
    assert "map" in [each["name"] for each in pictures]
    assert sum(each["size"] for each in pictures) + len(json.dumps(run["defects"])) < 300_000
    with station.open("GET", f"/api/v1/runs/{run['id']}/pictures/finding-1") as reply:
        assert (reply.headers["Content-Type"], reply.read()[:4]) == ("image/png", b"\x89PNG")
    assert station.status("GET", f"/api/v1/runs/{run['id']}/pictures/finding-201") == 404
    inspect(station)

    assert verify() == 0
    with sqlite3.connect(station.database) as database:
        database.execute("UPDATE pictures SET bytes = x'00' WHERE run_id = 1 AND position = 2")
    database.close()
    assert verify() == 1
    assert panelctl("prune", "--db", station.database, "--keep-days", 0,
                    "--keep-runs", 1).returncode == 0
    assert verify() == 0
    assert station.get(f"/runs/{run['id']}/pictures")["pictures"] == []
    assert len(station.get(f"/runs/{run['id'] + 1}/pictures")["pictures"]) == 1


def test_the_pages_confirm_a_finding_and_show_the_evidence(station, browser):
    def qualify():
        browser.click("#qualify-1:enabled")
        browser.find("[name=label]").send_keys("GOOD")
        browser.choose("[name=recipe]", NAME)
        browser.click("#dialog-confirm")

    station.post("/lots", LOT)
    seat(station, LINE, MURA)
    begin(station, lot="L1", attended=True)
    browser.open(station, "station").see(".prompt .title", "Dark line? (1 of 2)")
    browser.wait("document.querySelector('.proposal img').naturalWidth")
    browser.review("camera-prompt")
    browser.click("#confirm")
    browser.see(".prompt .title", "Mura? (2 of 2)")
    browser.click("#dismiss")
    browser.see("#verdict", "FAIL")

    # Only a person can tell a dead area from something that lies on the panel.
    seat(station, DEAD_HALF)
    run_id = begin(station, "P2", lot="L1", attended=True)
    browser.see(".prompt .title", "Is part of the panel dead?")
    browser.wait("document.querySelector('.proposal img').naturalWidth")
    browser.review("camera-dead-area")
    browser.click("#confirm")
    assert failed(station.finish(run_id)) == {"visual.lines"}
    assert station.get("/lots/1")["major_count"] == 2

    browser.js("location.hash = '#/returns/1'")
    browser.see(".crops", "Dismissed")
    browser.see(".camera-view", "counts as a line")
    browser.wait("[...document.querySelectorAll('.camera-picture')]"
                 ".filter((image) => image.naturalWidth).length === 4")
    assert "13 points" in browser.text(".camera-map") and browser.count(".legend li") == 1
    browser.review("camera-report")

    seat(station, LINE)
    browser.js("location.hash = '#/setup/camera'")
    qualify()
    browser.see(".notice.warning", "would break visual.lines; use a good panel")

    # After a failure the trial is stricter: 1 - 0.05 ** 2. Mura is never learned as typical.
    add_recipe(station, drop=("visual.mura",))
    seat(station, MURA)
    station.sim.change(loses_shapes=True)
    store_qualification(station, qualified=False)
    qualify()
    browser.see(".qualification", "with 99.75 % confidence. This was attempt 2.")
    assert latest(station)["lapse"] == "failed"
    assert "No typical backlight was learned" in browser.text(".qualification")

    store_qualification(station, backlight=BACKLIGHT)
    browser.reload()
    browser.see(".qualification", "99.02")
    assert "Their runs: 2, 1" in browser.text(".typical") and browser.count(".typical a") == 2
    browser.review("camera-setup")
    browser.click(".qualification button")
    browser.find("[name=reason]").send_keys("The lens was moved")
    browser.click("#dialog-confirm")
    browser.see(".qualification", "withdrawn: The lens was moved")
    assert not latest(station)["in_force"]
