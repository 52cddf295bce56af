"""FILE2ASIX: values from a text file that another program rewrites."""

import os
import time

import pytest

from harness import wait_until, write_files

VARIABLES = """\
Name,Channel,Address,SampleRate,ElementsCount,ConversionFunction,ConversionParameters
LEVEL,LAB,,50ms,,,
FLOW,LAB,main flow,50ms,,,
BATCH,LAB,,50ms,,NOTHING_TEXT,
SIEVES,LAB,,50ms,3,,
COUNT,LAB,,50ms,,NOTHING_INT64,
SCALED,LAB,,50ms,,ANALOG_FP,"0,2000,0,100"
"""
REST = "main flow=2\nBATCH=a\nSIEVES=1 2 3\nCOUNT=4\nSCALED=5\n"


class Lab:
    def __init__(self, pulpit, folder, text, attributes=""):
        self.pulpit = pulpit
        self.app = write_files(folder / "lab", {
            "application.xml": f"""\
<application format="1" timezone="Europe/Warsaw">
  <channel name="LAB" driver="FILE2ASIX" file="in/values.txt" {attributes}/>
  <variables/>
</application>
""", "variables.csv": VARIABLES, "in/values.txt": text})
        self.file = self.app / "in/values.txt"

    def start(self):
        self.station = self.pulpit.start("run", self.app, "--headless")
        return self

    def rewrite(self, text, encoding="utf-8"):
        (self.app / "new").write_bytes(text.encode(encoding))
        os.replace(self.app / "new", self.file)

    def row(self, name):
        return self.pulpit.table("get", self.app, name)[0]

    def wait_for_quality(self, name, quality):
        wait_until(lambda: self.row(name)["quality"] == quality, f"{name} is {quality}")


def test_forms(pulpit, tmp_path):
    lab = Lab(pulpit, tmp_path, "").start()
    for turn, (separator, point, end, encoding) in enumerate([
            ("=", ".", "\n", "utf-8"), (" = ", ",", "\r\n", "utf-8-sig"), (",", ".", "\r", "utf-8"),
            (";", ",", "\r\n", "cp1250"), ("\t", ".", "\r\n", "utf-16")]):
        lines = ["Laboratory export", "", "name|value", "# LEVEL|0", f"level|{turn}{point}5",
                 '"Main flow"|-1e3', f'BATCH|"Żółć, ""{turn}""; b"', f"SIEVES|{turn} 2{point}5 3",
                 "COUNT|9007199254740993", "SCALED|500", ""]
        lab.rewrite(end.join(lines).replace("|", separator), encoding)
        pulpit.wait_for(lab.app, LEVEL=turn + 0.5, FLOW=-1000, BATCH=f'Żółć, "{turn}"; b',
                        SIEVES=f"{turn} 2.5 3", COUNT=9007199254740993, SCALED=25)
    assert "only be read" in pulpit("set", lab.app, "LEVEL", 1, status=1).stderr


def test_quality_and_time(pulpit, tmp_path):
    lab = Lab(pulpit, tmp_path, "LEVEL,7,uncertain,2020-01-05 08:00:00\nmain flow;;0x10\n"
              "SCALED=20;2020-07-05T08:00:00Z\n").start()
    pulpit.wait_for(lab.app, SCALED=1)
    assert list(lab.row("LEVEL").values()) == [
        "LEVEL", "7", "uncertain", "0x40", "2020-01-05T07:00:00.000Z"]
    assert lab.row("FLOW")["status"] == "0x10"
    assert lab.row("SCALED")["time"] == "2020-07-05T08:00:00.000Z"


def test_faulty_line_is_bad_and_reported_once(pulpit, tmp_path):
    lab = Lab(pulpit, tmp_path, "").start()
    for line in ["LEVEL=12x", "LEVEL=", "LEVEL", "LEVEL,12,5", "LEVEL=1,234", "LEVEL=nan",
                 'LEVEL="12', "LEVEL=1\nlevel=2", "LEVEL;1;good;NOW", "LEVEL;1;good;2999-01-01",
                 "LEVEL;1;good;2020-01-01;1"]:
        lab.rewrite(REST + "LEVEL=1\n")
        pulpit.wait_for(lab.app, LEVEL=1)
        before = lab.station.stderr.count("values.txt:6: LEVEL: ")
        for flow in "34":
            lab.rewrite(REST.replace("=2", f"={flow}") + line + "\n")
            pulpit.wait_for(lab.app, FLOW=flow)
        assert lab.row("LEVEL")["quality"] == "bad", line
        assert lab.station.stderr.count("values.txt:6: LEVEL: ") == before + 1, line


def test_what_does_not_fit_is_bad(pulpit, tmp_path):
    lab = Lab(pulpit, tmp_path, "LEVEL=true\nSIEVES=1 2\nCOUNT=1.5\nSCALED=40000\n").start()
    pulpit.wait_for(lab.app, LEVEL=1)
    assert {quality for _, quality in
            pulpit.get(lab.app, "SIEVES", "COUNT", "SCALED", "FLOW").values()} == {"bad"}
    assert "values.txt: main flow: no line has this name" in lab.station.stderr


def test_writer_is_given_time_to_finish(pulpit, tmp_path):
    lab = Lab(pulpit, tmp_path, REST + "LEVEL=1\n", 'timeout="1m"').start()
    pulpit.wait_for(lab.app, LEVEL=1)
    lab.file.unlink()
    with open(lab.file, "wb", buffering=0) as file:
        for piece in ("", REST, "LEVEL=12"):
            file.write(piece.encode())
            time.sleep(0.2)
            assert pulpit.get(lab.app, "LEVEL") == {"LEVEL": ("1", "good")}
        file.write(b"3.5\n")
    pulpit.wait_for(lab.app, LEVEL=123.5)
    assert "values.txt" not in lab.station.stderr


@pytest.mark.parametrize("attribute, quality", [("", "bad"), ('replaced-whole="true"', "good")])
def test_last_line_without_its_end(pulpit, tmp_path, attribute, quality):
    lab = Lab(pulpit, tmp_path, REST + "LEVEL=12", attribute).start()
    pulpit.wait_for(lab.app, FLOW=2)
    assert lab.row("LEVEL")["quality"] == quality


def test_file_that_ends_within_a_character(pulpit, tmp_path):
    lab = Lab(pulpit, tmp_path, "")
    lab.file.write_bytes("BATCH=Żółć\nOTHER=ł".encode()[:-1])
    pulpit.wait_for(lab.start().app, BATCH="Żółć")


def test_missing_file(pulpit, tmp_path):
    lab = Lab(pulpit, tmp_path, REST + "LEVEL=1\n", 'timeout="100ms"').start()
    pulpit.wait_for(lab.app, LEVEL=1)
    lab.file.unlink()
    lab.wait_for_quality("LEVEL", "bad")
    lab.rewrite(REST + "LEVEL=2\n")
    pulpit.wait_for(lab.app, LEVEL=2)
    assert lab.station.stderr.count("values.txt") == 1


def test_file_that_is_no_longer_rewritten(pulpit, tmp_path):
    lab = Lab(pulpit, tmp_path, REST + "LEVEL=1\n", 'validity="1h"')
    os.utime(lab.file, (0, time.time() - 3601))
    lab.start().wait_for_quality("LEVEL", "uncertain")
    lab.rewrite(REST + "LEVEL=1\n")
    pulpit.wait_for(lab.app, LEVEL=1)
    os.utime(lab.file, (0, time.time() - 3599))
    lab.wait_for_quality("LEVEL", "uncertain")
    assert (lab.row("LEVEL")["value"], lab.row("LEVEL")["status"]) == ("1", "0x44")


def test_file_must_lie_inside_the_application(pulpit, tmp_path):
    xml = Lab(pulpit, tmp_path, "").app / "application.xml"
    xml.write_text(xml.read_text().replace("in/", "../"))
    assert "application.xml:2: “../values.txt”" in pulpit("check", xml, status=1).stderr
