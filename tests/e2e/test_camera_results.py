"""What the camera only proposes, as it reaches verdicts, figures, exports and lots."""
from quick import label_of
from small_panel import NAME, SIM, add_recipe, begin, dot, seat
from station import measured
from test_camera import outcome, store_qualification

SPECK = {"kind": "dust", "x_px": 250, "y_px": 120, "radius_px": 0.4}
CRUMB = {"kind": "dust", "x_px": 101, "y_px": 60, "radius_px": 2, "strength": 1}


def test_dust_is_not_held_against_the_supplier_and_clears_no_panel(make_station):
    def inspect(label, *defects):
        seat(station, *defects)
        return station.finish(begin(station, label, lot="L1"))

    def what_if(most):
        stored = station.get(f"/runs/{run['id']}/recipe")
        stored["plan"]["limits"]["visual.dark_dots"]["max"] = most
        return [each["would_be"] for each in station.post("/reports/what-if", {
            part: stored[part] for part in ("recipe", "plan")})["changes"]]

    station = add_recipe(make_station(sim=SIM), steps=("visual",))
    station.sim.change(side_light="sound")
    store_qualification(station)
    station.post("/lots", {"name": "L1", "supplier": "IVO", "model": NAME, "quantity": 2})

    run = inspect(label_of(1), dot("dark", 40, 150, "white"), SPECK)
    dark, spacing = (measured(run)[f"visual.{name}"] for name in ("dark_dots", "dot_spacing"))
    assert (run["verdict"], dark["verdict"], dark["value"], dark["detail"]) == (
        "PASS", "PASS", None, "1, or 2 with what the camera only proposed")
    # The two lie 210 and 30 pixels of 0.3 mm apart.
    assert (spacing["value"], spacing["detail"]) == (
        None, "none, or 63.64 mm with what the camera only proposed")
    assert dict(station.sql("SELECT measurement, value FROM panel_measurements WHERE measurement"
                            " IN ('visual.bright_dots', 'visual.dots')")) == {
        "visual.bright_dots": 0, "visual.dots": None}
    assert station.status("GET", "/api/v1/reports/measurements/visual.dots?model=" + NAME) == 404
    assert (what_if(4), what_if(1)) == ([], [None])
    assert station.get(f"/runs/{run['id']}/openhtf")["metadata"]["defects"] == run["defects"]

    run = inspect(label_of(2), CRUMB, dot("dark", 100, 60, width_px=3))
    assert outcome(run) == ("ERROR", "unconfirmed")
    assert {each["name"]: each["why"] for each in run["not_checked"]}["visual.dark_triples"] == (
        "the camera proposed defects that would break it, and nobody confirmed them")

    # A slot without a camera does not clear that panel under its other label either.
    station.stop()
    del station.config["instruments"]["camera"], station.config["slots"][0]["camera"]
    station.start()
    assert inspect(label_of(3))["verdict"] == "PASS"
    station.post("/label-links", {"label": label_of(2), "other_label": label_of(3),
                                  "reason": "One panel"})
    lot = station.get("/lots/1")
    assert (lot["undecided"], lot["decision"]) == (1, None)
