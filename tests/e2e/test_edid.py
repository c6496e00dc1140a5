"""panelctl edid: dump forms, and comparison with approved EDIDs."""
import subprocess

import pytest

from datasheets import B101, EDIDS, M101, M116, M140, M156, MODELS, patched
from programs import outside_data, panelctl, panelctl_json

# Two blocks, with repeated rows for hexdump to fold, and text that reads as hex.
SAMPLE = (patched(EDIDS[B101], {126: 1, **dict(enumerate(b"ab cd ef 12 3", 0x71))})
          + b"\x02\x03" + bytes(125) + b"\xfb")


def rows(data, form):
    return "".join(form(at, data[at:at + 16]) + "\n" for at in range(0, len(data), 16))


def tool(*command):
    return lambda data: subprocess.run(command, input=data, capture_output=True, check=True).stdout


def spaced(data):
    return rows(data, lambda at, row: row.hex(" "))


def i2cdump(data):
    head = "     " + "  ".join("0123456789abcdef") + "    0123456789abcdef\n"
    return head + rows(data, lambda at, row: f"{at:02x}: {row.hex(' ')}    " + "".join(
        chr(byte) if 32 <= byte < 127 else "." for byte in row))


FORMS = {
    "binary": bytes,
    "binary twice": lambda data: data * 2,
    "spaced": spaced,
    "no-break spaces": lambda data: spaced(data).replace(" ", "\xa0").encode(),
    "one line": lambda data: data.hex().upper(),
    "utf-16 crlf": lambda data: spaced(data).replace("\n", "\r\n").encode("utf-16"),
    "xxd": tool("xxd"),
    "xxd -p": tool("xxd", "-p"),
    "xxd -i": tool("xxd", "-i"),
    "hexdump -C": tool("hexdump", "-C"),
    "i2cdump": i2cdump,
    "xrandr": lambda data: "eDP-1 connected\n\tIdentifier: 0x42\n\tEDID: \n" + rows(
        data, lambda at, row: "\t\t" + row.hex()) + "\tscaling mode: Full\n",
    "C array": lambda data: "static const u8 edid[256] = {\n" + rows(
        data, lambda at, row: "".join(f"0x{b:02X}, " for b in row) + f"/* {at} */") + "};\n",
    "edid-decode": tool("edid-decode"),
    "twice and a report": lambda data: (f"EDID (hex):\n{data.hex()}\n\n".encode()
                                        + tool("edid-decode")(data)),
}


@pytest.fixture
def dump(tmp_path):
    def write(content):
        (tmp_path / "dump").write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "dump"
    return write


@pytest.mark.parametrize("form", FORMS)
def test_every_dump_form_gives_the_same_bytes(dump, form):
    status, report = panelctl_json("edid", "decode", dump(FORMS[form](SAMPLE)))
    assert (status, report.get("hex")) == (0, SAMPLE.hex())


@pytest.mark.parametrize("upper_half", [EDIDS[M101], b"\xff" * 128], ids=["mirrored", "blank"])
def test_i2cdump_of_a_one_block_eeprom(dump, upper_half):
    assert panelctl("edid", "check", dump(i2cdump(EDIDS[M101] + upper_half)),
                    "--recipe", M101).returncode == 0


@pytest.mark.parametrize("content, words", [
    ("", "no EDID"), (spaced(EDIDS[M101][:112]), "112 bytes"), (EDIDS[M101][:100], "100 bytes"),
    (spaced(EDIDS[M101]) + "and\n" + spaced(EDIDS[M156]), "two different"),
    (" " * 2**21, "limit"),
], ids=range(5))
def test_an_unusable_dump_says_why(dump, content, words):
    status, report = panelctl_json("edid", "decode", dump(content))
    assert status == 2 and words in report["error"]


def test_a_second_edid_straight_after_the_first_cannot_pass(dump):
    path = dump(EDIDS[M101] + EDIDS[M156])
    assert "a second EDID follows the first" in panelctl_json("edid", "decode", path)[1]["warnings"]
    assert "number of blocks is 2" in panelctl("edid", "check", path, "--recipe", M101).stdout


def test_a_datasheet_table_decodes_as_printed(dump):
    report = panelctl_json("edid", "decode", dump(EDIDS[M101]))[1]
    assert [report[key] for key in ("manufacturer", "product_code", "year", "strings")] == [
        "IVO", 0x03fa, 2012, ["InfoVision", "M101NWN8 R0"]]
    assert [report["preferred"][key] for key in
            ("width", "height", "pixel_clock_khz", "h_total", "v_total")] == [
                1366, 768, 76850, 1560, 821]
    assert report["chromaticity"]["white"] == pytest.approx([0.313, 0.329], abs=0.001)
    assert "M101NWN8 R0" in panelctl("edid", "decode", dump(EDIDS[M101])).stdout


@pytest.mark.parametrize("model", MODELS)
def test_a_recipe_approves_its_datasheet(dump, model):
    status, report = panelctl_json("edid", "check", dump(EDIDS[model]), "--recipe", model)
    assert (status, report["match"], report["differences"]) == (0, True, [])


def test_another_kind_of_descriptor_is_one_difference(dump):
    path = dump(patched(EDIDS[M101], dict.fromkeys(range(72, 90), 0)))
    assert panelctl("edid", "check", path, "--recipe", M101).stdout.endswith(
        """differences: descriptor 2 type is "manufacturer's", not "timing"\n""")


def test_the_misprinted_table_fails_in_words(dump):
    printed = EDIDS[M101][:0x77] + b"\x52" + EDIDS[M101][0x78:]
    done = panelctl("edid", "check", dump(printed), "--recipe", M101)
    assert done.returncode == 1 and "checksum" in done.stdout
    assert 'descriptor 4 text is "M101NWR8 R0", not "M101NWN8 R0"' in done.stdout


@pytest.mark.parametrize("name, model, match", [
    ("M101NWN8-R0.6E8F25F34E79", M101, True), ("M156NWR2-R0.EDC52C32B186", M156, True),
    ("M140NWF5-R2.3E832C94BE71", M140, True), ("M140NWF5-R3.D1625702BCED", M140, False),
    ("M101NWN8-R0-second-edid.3F89E6911D30", M101, False),
    ("M116NWR7-other-dell-part.121FF114F37D", M116, False),
])
def test_real_panels(name, model, match):
    status, report = panelctl_json("edid", "check", outside_data(f"edid/field/{name}.bin"),
                                   "--recipe", model)
    assert (status, report["match"], not report["differences"]) == (int(not match), match, match)


def test_dumps_as_people_post_them():
    paths = list(outside_data("edid/text").glob("*.txt"))
    assert paths
    for path in paths:
        first_passage = path.read_text().split("(hex):")[1].strip().split("\n\n")[0]
        assert panelctl_json("edid", "decode", path)[1]["hex"] == "".join(first_passage.split())
