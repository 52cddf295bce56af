"""Variable tables as people save them, and register maps merged into them."""

import csv
import io
import zipfile

import pytest

from harness import write_files

XML = ('<application format="1"><channel name="L" driver="NONE"/>'
       '<channel name="PLC" driver="MODBUS_TCPIP" host="127.0.0.1" port="{port}"/>'
       '<variables file="{file}"/></application>')


def make(folder, content, file="variables.csv", port=1):
    app = write_files(folder / "plant", {"application.xml": XML.format(file=file, port=port)})
    if content is not None:
        (app / file).write_bytes(content if isinstance(content, bytes) else content.encode())
    return app


def listed(pulpit, app):
    return {row.pop("Name"): {key: cell for key, cell in row.items() if cell}
            for row in pulpit.table("variables", app)}


def workbook(*sheets, strings="", properties=""):
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    numbers = range(len(sheets))
    parts = {f"xl/worksheets/s{i}.xml": f"<worksheet><sheetData>{sheets[i]}</sheetData></worksheet>"
             for i in numbers}
    parts["xl/workbook.xml"] = (
        f'<workbook xmlns:r="{kind}">{properties}<sheets>'
        + "".join(f'<sheet r:id="r{i}"/>' for i in numbers) + "</sheets></workbook>")
    parts["xl/_rels/workbook.xml.rels"] = (
        "<Relationships>" + "".join(
            f'<Relationship Id="r{i}" Type="{kind}/worksheet" Target="worksheets/s{i}.xml"/>'
            for i in numbers)
        + f'<Relationship Type="{kind}/sharedStrings" Target="/xl/strings.xml"/>'
        f'<Relationship Type="{kind}/styles" Target="styles.xml"/></Relationships>')
    parts["xl/strings.xml"] = f"<sst>{strings}</sst>"
    parts["xl/styles.xml"] = (
        '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0&quot; days&quot;"/>'
        '</numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs>'
        "</styleSheet>")
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return data.getvalue()


def inline(*texts):
    return "".join(f'<c t="inlineStr"><is><t>{text}</t></is></c>' for text in texts)


SEMICOLONS = ("Plant\r\n\r\n NAME ;channel;limit_hi;Conversion Function;Conversion-Parameters;"
              "Description\r\n;;;\r\nA;L;{};FACTOR;0,5;Przepływ ścieków\r\n")
COMMAS = ("Name,Channel,LimitHi,ConversionFunction,ConversionParameters,Description\n"
          'A,L,"{}",FACTOR,0.5,Przepływ ścieków')


@pytest.mark.parametrize("content", [
    COMMAS.format("1234.5"), COMMAS.format("1,234.50"), COMMAS.format("1'234.5").encode("utf-16"),
    SEMICOLONS.format("1 234,5").encode("cp1250"), SEMICOLONS.format("1.234,5").encode("utf-8-sig"),
    SEMICOLONS.format("1\u202f234,5").replace(";", "\t").replace("\n", "").encode("utf-16-be"),
], ids=range(6))
def test_every_way_of_saving_reads_the_same(pulpit, tmp_path, content):
    assert listed(pulpit, make(tmp_path, content)) == {"A": {
        "Channel": "L", "LimitHi": "1234.5", "ConversionFunction": "FACTOR",
        "ConversionParameters": "0.5", "Description": "Przepływ ścieków"}}


HEAD = f'<row>{inline("Name", "Channel")}</row>'


@pytest.mark.parametrize("content, status, message", [
    (SEMICOLONS.format("1.500"), 1, ":5: LimitHi: “1.500” is ambiguous"),
    ("Name;Channel;LimitHi\nA;L;0.5\nB;L;1,500", 1, ":3: LimitHi: “1,500” is ambiguous"),
    (SEMICOLONS.format("1").replace("0,5", "2,5"), 1, "write “2.5” or “2;5”"),
    ("Name,Channel,Unit\nA,L,m³\nB,L,".encode() + b"\xb0C", 1, ":3: this is not text"),
    ("Name,Channel,SampelRate\nA,L,5", 0, "did you mean SampleRate?"),
    ("Name,Channel,SampleRate\nA,L,5E-02\nB,L,4E-02", 1, ":3: SampleRate"),
    ('Name,Channel\nA,L\n"B,L\nC,L', 1, ":3: a quotation mark is not closed"),
    (workbook(HEAD + f'<row r="7">{inline("A", "X")}</row>'), 1, ":7: unknown channel"),
    (workbook(HEAD + "<row><c><f>1+1</f></c></row>"), 1, ":2: a formula has no saved result"),
    (workbook(HEAD + '<row><c t="s"><v>3</v></c></row>'), 1, ":2: expected a whole number"),
    (workbook(HEAD + "<row>"), 1, "damaged"),
    (workbook(HEAD)[:-40], 1, "damaged"),
    (workbook(HEAD + " " * 30_000_000), 1, "more than is plausible"),
], ids=range(13))
def test_a_doubt_is_named(pulpit, tmp_path, content, status, message):
    errors = pulpit("variables", make(tmp_path, content), status=status).stderr.splitlines()
    first, = [line for line in errors if "was read as" not in line]
    assert message in first


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1250"])
def test_lines_are_counted_across_megabytes(pulpit, tmp_path, encoding):
    rows = "".join(f'V{i},L,"{"x" * 500}\r\nścieków"\r\n' for i in range(3000))
    app = make(tmp_path, f"Name,Channel,Description\r\n{rows}Z,Żółw".encode(encoding))
    assert ":6002: unknown channel “Żółw”" in pulpit("check", app, status=1).stderr


@pytest.mark.parametrize("properties, time", [
    ("", "2026-01-05T06:00:00"), ('<workbookPr date1904="1"/>', "2030-01-06T06:00:00")])
def test_workbook(pulpit, tmp_path, properties, time):
    sheet = (f'<row r="3">{inline("Name", "Channel", "Unit", "LimitHi", "On", "Since", "Age")}'
             '</row><row r="4"/><row r="9"><c t="s"><v>0</v></c><c t="str"><f>B1</f><v>L</v></c>'
             '<c r="D9"><f>0.1+0.2</f><v>0.30000000000000004</v></c><c t="b"><v>1</v></c>'
             '<c s="1"><v>46027.25</v></c><c s="2"><v>1.125</v></c><c r="Z9" s="1"/></row>')
    strings = "<si><r><t>PU</t></r><r><t>MP_x0031_</t></r><rPh><t>no</t></rPh></si>"
    content = workbook(f'<row>{inline("Notes")}</row>', sheet, strings=strings,
                       properties=properties)
    assert listed(pulpit, make(tmp_path, content, "v.xlsx")) == {
        "PUMP1": {"Channel": "L", "LimitHi": "0.3", "On": "1", "Since": time, "Age": "1.125"}}


def test_text_declarations(pulpit, tmp_path):
    app = make(tmp_path, "; name, description, address, channel\n\n"
               "A, flow; inlet, HR1, PLC, 1, 2, FACTOR, 2, 5 ; from the data sheet\n"
               "# derived\nS, , , L, 1, 1, SUM_OF_N, 0, A\\\n  A\n", "plant.dat")
    assert listed(pulpit, app) == {
        "A": {"Description": "flow; inlet", "Address": "HR1", "Channel": "PLC",
              "ElementsCount": "1", "SampleRate": "2", "ConversionFunction": "FACTOR",
              "ConversionParameters": "2,5"},
        "S": {"Channel": "L", "ElementsCount": "1", "SampleRate": "1",
              "ConversionFunction": "SUM_OF_N", "ConversionParameters": "0,A A"}}


def test_the_listing_reads_back_the_same(pulpit, tmp_path):
    app = make(tmp_path, "Owner;Channel;Name;Description;ConversionFunction;ConversionParameters;"
               'WriteMax\n=1+1;L;A;"two\n""lines""";FACTOR;"-1,125;2";1,125\n')
    first = pulpit("variables", app).stdout
    assert "\"-1.125,2\"" in first and first.endswith(",1.125,,,'=1+1\n")
    assert pulpit("variables", make(tmp_path, first)).stdout == first


BASE = ("Name;Channel;Address;ConversionFunction;ConversionParameters;Unit;LimitHi;Owner\n"
        "#old;;;;;;;note\nOther;L;;;;;1,5;Ann\n"
        'Level;PLC;2/HR0:i32:cdab;FACTOR_LONG;"0,5;7";m;;Bob\nPower;PLC;HR8;FACTOR_FP;0,001;kW\n')


def merge(pulpit, app, text, *options, status=0):
    (app.parent / "map.csv").write_text(text)
    return pulpit("import-variables", app, "map.csv", *options, status=status)


@pytest.mark.parametrize("file", ["variables.csv", "variables.xlsx"])
def test_import_loses_neither_variables_nor_scaling(pulpit, tmp_path, file):
    app = make(tmp_path, BASE, file)
    wanted = listed(pulpit, app)
    text = "Tag,Register,Scale,Units\nLEVEL,40011,,\nPower,40009,1,W\nNew one (a),40003,0.1,V\n"
    result = merge(pulpit, app, text)
    assert [row["change"] for row in csv.DictReader(io.StringIO(result.stdout))] == [
        "updated", "updated", "added"]
    wanted["Level"]["Address"] = "2/40011:i32:cdab"
    wanted["Power"]["Address"] = "40009"
    wanted["New_one_a"] = {"Channel": "PLC", "Address": "40003", "Unit": "V",
                           "ConversionFunction": "FACTOR", "ConversionParameters": "0.1,0"}
    assert listed(pulpit, app) == wanted
    assert (app / f"{file}.bak").read_text() == BASE
    assert zipfile.is_zipfile(app / file) == file.endswith("xlsx")
    assert merge(pulpit, app, text).stdout.count("unchanged") == 3

    merge(pulpit, app, "Name,Factor\nLevel,4\n")
    assert listed(pulpit, app)["Level"]["ConversionParameters"] == "4,7"


@pytest.mark.parametrize("row, message", [
    ("B,40002,float24,,", "unknown type"), ("B,12,word,,", "no Modicon address"),
    ("a,40002,word,,", "already defined at map.csv:2"), ("B,40002,int,2,", "does not fit"),
    ("B,465536,float,,", "past the last address"), ("B,40002,word,,0", "must not be 0"),
    ("B,40002,word,,x", "expected a number"), (",40002,word,,", "name is missing"),
])
def test_a_bad_row_changes_nothing(pulpit, tmp_path, row, message):
    app = make(tmp_path, BASE)
    errors = merge(pulpit, app, f"Name,Address,Type,Len,Factor\nA,40001,word,1,2\n{row}\n",
                   status=1).stderr
    assert errors.startswith("map.csv:3: ") and message in errors
    assert (app / "variables.csv").read_text() == BASE
    assert len(list(app.iterdir())) == 2


def test_mapping_and_dry_run(pulpit, tmp_path):
    app = make(tmp_path, BASE)
    text = "Meter 7\nWhat;No;Kind;Gain\nU;0x11;INT32 (CDAB);10\n"
    options = ["--map", "Name=What", "--map", "Address=No", "--map", "Type=Kind", "--prefix", "M_",
               "--set", "Area=input", "--set", "Base=1", "--set", "UnitId=7", "--dry-run"]
    assert "may multiply or divide" in merge(pulpit, app, text, *options, status=1).stderr
    assert merge(pulpit, app, text, *options, "--map", "Divisor=Gain").stdout.endswith(
        'M_U,added,PLC,7/IR16:i32:cdab,FACTOR_LONG,"0.1,0"\n')
    assert (app / "variables.csv").read_text() == BASE


def test_an_imported_map_reads_the_device(pulpit, tmp_path, device):
    device.write(20, 0x47F1, 0x2000, 0x2000, 0x47F1, 0x0020, 0xF147, 0xFFFE, 0x3412, 0x4F4B)
    app = make(tmp_path, None, port=device.port)
    merge(pulpit, app, "_address\tdeviceId\tname\ttype\tlen\tfactor\toffset\n" + "".join(
        "\t".join(row.split()) + "\n" for row in [
            "40021 1 A floatbe 2 1 0", "40023 1 B floatsw 2 1 0", "40025 1 C floatle 2 0.5 0",
            "40027 1 D int16be 1 0.25 10", "40028 1 E uint16le 1 1 0", "40029 1 F string 1 1 0"]))
    pulpit.start("run", app, "--headless")
    pulpit.wait_for(app, A=123456, B=123456, C=61728, D=9.5, E=0x1234, F="OK")
