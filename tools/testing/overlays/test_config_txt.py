# SPDX-License-Identifier: GPL-2.0-only
"""config.txt lines give the tree that a Raspberry Pi would boot with, or a clear error."""

import subprocess
from pathlib import Path

import pytest

from dtmerge import assert_dtmerge_objects, assert_same_as_dtmerge
from vm.firmware import config_txt, fdt
from vm.firmware.config_txt import ConfigError, Overlay, Param

# The phandles in inputs/base.dts.
GPIO, SPI0, SPIDEV0, SPIDEV1, I2C1 = range(1, 6)


def cells(*values):
    return b"".join(value.to_bytes(4) for value in values)


def node_cases(*cases):
    return [(f"dtoverlay=values,{params}", {f"/node:{prop}": value for prop, value in want.items()})
            for params, want in cases]


# Lines, and what they must give: "path:property" has that value, or "path" has those children.
# None means that it is absent.
MERGES = node_cases(
    ("text=two words", {"text": b"two words\0"}),
    ("text=a=b:c", {"text": b"a=b:c\0"}),
    ("text=25°", {"text": b"25\xc2\xb0\0"}),
    ("text=", {"text": b"\0"}),
    ("text", {"text": b"true\0"}),
    (r"text=a\0b\x2c\n\\\377", {"text": b"a\0b,\n\\\xff\0"}),
    ("status", {"status": b"okay\0"}),
    ("status=0", {"status": b"disabled\0"}),
    ("status=fail", {"status": b"fail\0"}),
    ("args=second,args=third", {"bootargs": b"first second third\0"}),
    ("u8=0xab", {"data": bytes.fromhex("11ab334455667788")}),
    ("u8=0x1ff", {"data": bytes.fromhex("11ff334455667788")}),
    ("u16=258", {"data": bytes.fromhex("1122010255667788")}),
    ("u32=-2", {"data": bytes.fromhex("11223344fffffffe")}),
    ("u64=0x102030405", {"data": bytes.fromhex("0000000102030405")}),
    ("u64=0x10000000000000000", {"data": bytes.fromhex("ffffffffffffffff")}),
    ("beyond=1", {"data": bytes.fromhex("112233445566778800000001")}),
    ("speed=010", {"speed": cells(8)}),
    ("speed=up", {"speed": cells(2)}),
    ("speed=", {"speed": cells(0)}),
    ("speed=1,speed=7", {"speed": cells(7)}),
    ("flag", {"flag": b""}),
    ("flag=off", {"flag": None}),
    ("flag=yes,flag=0", {"flag": None}),
    ("absent", {"present": None}),
    ("absent=no", {"present": b""}),
    ("bytes=01:aB02 03", {"data": b"\x01\xab\x02\x03"}),
    ("both=12", {"speed": cells(12), "text": b"12\0"}),
    ("nothing", {"text": b"old\0"}),
    ("fixed_text=ignored", {"text": b"new\0"}),
    ("fixed_path", {"text": b"/fragment@0/__overlay__/node\0", "flag": b""}),
    ("fixed_empty", {"text": b"\0"}),
    ("fixed_number=off", {"speed": cells(42)}),
    ("fixed_cell", {"speed": cells(256), "flag": b""}),
    ("fixed_label", {"link": cells(SPIDEV1, 6), "phandle": cells(6)}),
    ("fixed_bytes", {"data": b"\x01\xab"}),
    ("fixed_false", {"present": None}),
    ("pick=a", {"text": b"alpha\0", "flag": b""}),
    ("pick=b", {"text": b"b\0"}),
    ("pick=c", {"text": b"x, y\0"}),
    ("or_default=a", {"text": b"alpha\0"}),
    ("or_default=z", {"text": b"other\0"}),
    ("default_first=a", {"text": b"other\0"}),
    ("or_same=a", {"text": b"alpha\0"}),
    ("or_same=z", {"text": b"z\0"}),
    ("bus=spi", {"link": cells(SPI0), "flag": b""}),
    ("bus=i2c", {"link": cells(I2C1)}),
    ("bus=none", {"link": cells(0)}),
    ("open_table=fast", {"speed": cells(2)}),
    ("power=dark", {"status": b"disabled\0"}),
) + [
    # Targets, fixups and phandles
    ("dtoverlay=display", {
        "/spi": ["lcd@0", "spidev@0", "spidev@1"], "/spi:status": b"okay\0",
        "/spi:phandle": cells(SPI0), "/spi/spidev@0:status": b"disabled\0",
        "/spi/lcd@0:reset-gpios": cells(GPIO, 25, 1), "/spi/lcd@0:width": None,
        "/spi/lcd@0:pinctrl-0": cells(6), "/gpio/lcd_pins@0:phandle": cells(6),
        "/__symbols__:lcd": None}),
    ("dtoverlay=phandles", {
        "/unnumbered:phandle": cells(6), "/unnumbered:link": cells(7),
        "/chosen:phandle": cells(7), "/chosen:dtoverlay,preserve-phandle": None}),
    # reg and name
    ("dtoverlay=display,spi0-1", {
        "/spi/spidev@0:status": None, "/spi/spidev@1:status": b"disabled\0",
        "/spi/lcd@1:reg": cells(1), "/gpio": ["lcd_pins@1"], "/gpio/lcd_pins@1:reg": None}),
    ("dtoverlay=display,addr=60", {"/spi/lcd@3c:reg": cells(60), "/spi/lcd@0": None}),
    ("dtoverlay=display,addr_high=1", {"/spi/lcd@0:reg": cells(0)}),
    ("dtoverlay=display,bus_addr=1", {"/spi:reg": None, "/spi:status": b"okay\0"}),
    ("dtoverlay=display,rename=glass@0", {"/spi/glass@0:name": None, "/spi/lcd@0": None}),
    ("dtoverlay=display,width=192", {"/spi/lcd@0:width": cells(192)}),
    ("dtoverlay=display,width=192,width=128", {"/spi/lcd@0:width": None}),
    ("dtparam=spidev_cs=2", {"/spi/spidev@2:reg": cells(2),
                             "/__symbols__:spidev1": b"/spi/spidev@2\0"}),
    # The same overlay twice
    ("dtoverlay=display,rotate=180\ndtoverlay=display,spi0-1", {
        "/spi": ["lcd@1", "lcd@0", "spidev@0", "spidev@1"],
        "/spi/lcd@0:rotation": cells(180), "/spi/lcd@1:rotation": None,
        "/spi/lcd@0:pinctrl-0": cells(6), "/gpio/lcd_pins@0:phandle": cells(6),
        "/spi/lcd@1:pinctrl-0": cells(8), "/gpio/lcd_pins@1:phandle": cells(8)}),
    ("dtoverlay=values,flag\ndtoverlay=values,flag=off", {
        "/node:flag": b"", "/node:phandle": cells(7)}),
    # Fragment switches
    ("dtoverlay=switches", {"/:zero": b"", "/:ten": None}),
    ("dtoverlay=switches,swap=off", {"/:zero": None, "/:ten": b""}),
    ("dtoverlay=switches,choose=anything", {"/:zero": None, "/:ten": b""}),
    ("dtoverlay=switches,swap,choose=0", {"/:zero": b"", "/:ten": None}),
    # Fragments within an overlay
    ("dtoverlay=intra", {"/i2c/device": [], "/i2c/device:owner": b"patch\0"}),
    ("dtoverlay=intra,part", {"/i2c/device/part:early": b"", "/i2c/device/part:late": None}),
    # Paths, aliases and exports
    ("dtoverlay=paths", {
        "/chosen:bootargs": b"quiet fbcon=map:1\0", "/spi/spidev@1": ["hidden", "port@0"],
        "/aliases:port": b"/spi/spidev@1/port@0\0", "/aliases:clock": b"/clock\0",
        "/aliases:bus": b"/i2c\0", "/spi/spidev@0:merged": b"",
        "/__symbols__:public": b"/spi/spidev@1/port@0\0", "/__symbols__:private": None}),
    ("dtoverlay=paths,port=1", {
        "/spi/spidev@1": ["hidden", "port@1"], "/aliases:port": b"/spi/spidev@1/port@0\0"}),
    ("dtoverlay=paths\ndtoverlay=importer", {"/spi/spidev@1/port@0:imported": b""}),
    # The scope of dtparam
    ("dtparam=spi=on,speed=400000", {
        "/spi:status": b"okay\0", "/i2c:clock-frequency": cells(400000)}),
    ("dtoverlay=values\ndtparam=speed=9\ndtparam=spi", {
        "/node:speed": cells(9), "/i2c:clock-frequency": cells(100000), "/spi:status": b"okay\0"}),
    ("dtoverlay=values\ndtoverlay=\ndtparam=speed=9", {
        "/node:speed": None, "/i2c:clock-frequency": cells(9)}),
    ("dtoverlay=display\ndtparam=spi=off", {"/spi:status": b"okay\0"}),
    ("dtoverlay=display\ndtoverlay=\ndtparam=spi=off", {"/spi:status": b"disabled\0"}),
]

# Lines that dtmerge also objects to, and how our message starts.
REFUSALS = [
    ("dtoverlay=dispaly", "line 1: unknown overlay 'dispaly' (did you mean 'display'?); known: "),
    ("dtoverlay=display\n\ndtparam=rotation=180",
     "line 3: display: unknown parameter 'rotation' (did you mean 'rotate'?); known: addr, "),
    ("dtoverlay=values\ndtoverlay=\ndtparam=flag",
     "line 3: the base tree: unknown parameter 'flag'; known: speed, spi, spidev_cs"),
    ("dtoverlay=display\ndtparam=rotate=90",
     "line 2: parameter 'rotate': '90' is not one of 0, 180"),
    ("dtoverlay=values,bus=usb", "line 1: parameter 'bus': 'usb' is not one of spi, i2c, none"),
    ("dtoverlay=values,comma_last=z", "line 1: parameter 'comma_last': 'z' is not one of a"),
    ("dtoverlay=values,speed=1MHz", "line 1: parameter 'speed': '1MHz' is not a number"),
    ("dtoverlay=values,speed=08", "line 1: parameter 'speed': '08' is not a number"),
    ("dtoverlay=values,flag=True", "line 1: parameter 'flag': 'True' is not a number"),
    ("dtoverlay=values,bytes=1:2", "line 1: parameter 'bytes': '1:2' is not pairs of hex"),
    ("dtoverlay=values,bytes=" + "00" * 33, "line 1: parameter 'bytes': 33 bytes are too many"),
    (r"dtoverlay=values,text=\q", r"line 1: parameter 'text': '\q' has a bad backslash"),
    (r"dtoverlay=values,text=\400", r"line 1: parameter 'text': '\400' has a bad backslash"),
    ("dtoverlay=values,bad_table=a", "line 1: parameter 'bad_table': its declaration in "),
    ("dtoverlay=values,bad_target", "line 1: parameter 'bad_target': its target, phandle 1, is"),
    ("dtoverlay=switches,missing", "line 1: parameter 'missing': it switches fragment@7, which"),
    ("dtoverlay=switches,garbled", "line 1: parameter 'garbled': its fragment switches, '+0,"),
    ("dtoverlay=importer", "line 1: overlay 'importer': the base tree has no label 'public'"),
    ("dtoverlay=paths,port=1\ndtoverlay=importer",
     "line 2: overlay 'importer': the label 'public' stands for /spi/spidev@1/port@0, which"),
    ("dtoverlay=faulty,bad_path", "line 1: overlay 'faulty': the target of fragment@0, /nowhere"),
    ("dtoverlay=faulty,bad_phandle",
     "line 1: overlay 'faulty': the target of fragment@1, phandle 99, is not in the base tree"),
    ("dtoverlay=faulty,no_target", "line 1: overlay 'faulty': fragment@2 needs a target"),
    ("dtoverlay=faulty,no_body", "line 1: overlay 'faulty': fragment@2 has neither __overlay__"),
]


def each_by_its_lines(names, cases):
    return pytest.mark.parametrize(names, cases, ids=[lines for lines, _ in cases])


@pytest.fixture(scope="module")
def fixture_dir(tmp_path_factory):
    directory = tmp_path_factory.mktemp("overlays")
    for source in (Path(__file__).parent / "inputs").glob("*.dts"):
        blob = directory / (source.stem + (".dtb" if source.stem == "base" else ".dtbo"))
        subprocess.run(["dtc", "-@", "-q", "-O", "dtb", "-o", blob, source], check=True)
    return directory


@pytest.fixture(scope="module")
def base(fixture_dir):
    return (fixture_dir / "base.dtb").read_bytes()


def look_up(root, place):
    path, _, prop = place.partition(":")
    node = root.find(path)
    if prop:
        return node.props.get(prop)
    return node and [child.name for child in node.children]


@each_by_its_lines("lines, expected", MERGES)
def test_merged_tree(base, fixture_dir, lines, expected):
    root = fdt.parse(config_txt.apply(base, lines.encode(), fixture_dir))
    assert {place: look_up(root, place) for place in expected} == expected


@each_by_its_lines("lines, _", MERGES)
def test_dtmerge_gives_the_same_tree(base, fixture_dir, tmp_path, lines, _):
    assert_same_as_dtmerge(base, lines.encode(), fixture_dir, tmp_path)


@each_by_its_lines("lines, message", REFUSALS)
def test_refusal(base, fixture_dir, lines, message):
    with pytest.raises(ConfigError) as error:
        config_txt.apply(base, lines.encode(), fixture_dir)
    assert str(error.value).startswith(f"config.txt {message}")


@each_by_its_lines("lines, _", REFUSALS)
def test_dtmerge_objects_too(base, fixture_dir, tmp_path, lines, _):
    assert_dtmerge_objects(base, lines.encode(), fixture_dir, tmp_path)


@pytest.mark.parametrize("other_lines, message", [
    (b"dtoverlay=values,flag", "/node:flag"), (b"", "children of /")])
def test_comparison_notices_a_difference(base, fixture_dir, tmp_path, monkeypatch,
                                         other_lines, message):
    apply = config_txt.apply
    monkeypatch.setattr(config_txt, "apply", lambda tree, _, at: apply(tree, other_lines, at))
    with pytest.raises(AssertionError, match=f"{message}|does not give what dtmerge made"):
        assert_same_as_dtmerge(base, b"dtoverlay=values", fixture_dir, tmp_path)


@pytest.mark.parametrize("param", [b"bad_cell", b"bad_name"])
def test_declaration_that_dtmerge_misreads(base, fixture_dir, param):
    with pytest.raises(ConfigError, match="__overrides__ is malformed"):
        config_txt.apply(base, b"dtoverlay=values," + param, fixture_dir)


def test_overlay_that_is_not_compiled(base, tmp_path):
    (tmp_path / "source.dtbo").write_text("/dts-v1/;")
    with pytest.raises(ConfigError, match="line 1: overlay 'source': not a compiled device tree"):
        config_txt.apply(base, b"dtoverlay=source", tmp_path)


def test_overlays_not_built(base, tmp_path):
    with pytest.raises(ConfigError, match="has no .dtbo files"):
        config_txt.apply(base, b"dtoverlay=display", tmp_path)


def test_parse_keeps_order_and_line_numbers():
    overlays = config_txt.parse(b"dtparam=spi=on\ndtoverlay=a,x=1,flag\ndtparam=x=2\n"
                                b"dtoverlay=\ndtoverlay=b\ndtoverlay=\ndtparam=y=\n")
    assert overlays == [
        Overlay(None, 1, [Param("spi", "on", 1)]),
        Overlay("a", 2, [Param("x", "1", 2), Param("flag", "true", 2), Param("x", "2", 3)]),
        Overlay("b", 5),
        Overlay(None, 6, [Param("y", "", 7)]),
    ]
    assert overlays[1].values == {"x": "2", "flag": "true"}


@pytest.mark.parametrize("text", [
    b"dtoverlay=a\r\n\r\ndtparam=x=1\r\n",
    b"  dtoverlay=a,x=1 \t\n",
    b"dtoverlay=a:x=1",
    b"device_tree_overlay=a\ndevice_tree_param=x=1",
    b"\xef\xbb\xbf# caf\xe9\n#dtoverlay=b\n  # " + b"long " * 30 + b"\ndtoverlay=a,x=1",
    b"dtoverlay=a\ndtdebug=1\nhdmi_mode:1=4\ninitramfs initrd.img followkernel\ndtparam=x=1",
    b"[pi5]\narm_boost=1\n[all] # every board\ndtoverlay=a,x=1",
    b"dtoverlay=a\n[none]\ndtoverlay=b\n[all]\ndtparam=x=1",
])
def test_ways_to_write_the_same_lines(text):
    assert [(entry.name, entry.values) for entry in config_txt.parse(text)] == [("a", {"x": "1"})]


def test_longest_line():
    assert config_txt.parse(b"dtoverlay=" + b"a" * 88 + b"\r\n") == [Overlay("a" * 88, 1)]


@pytest.mark.parametrize("text, message", [
    (b"\ndtoverlay=" + b"a" * 89, "line 2: the line has 99 characters and the firmware reads only"),
    (b"[pi4]\ndtoverlay=a", "line 2: the virtual Pi cannot tell whether [pi4] applies"),
    (b"[gpio4=1]\ndtparam=a", "line 2: the virtual Pi cannot tell whether [gpio4=1] applies"),
    (b"include extra.txt", "line 1: include is not supported"),
    (b"dtoverlay=a # my display", "line 1: the firmware takes a comment here as part of the value"),
    (b"dtoverlay=a, x=1", "line 1: remove the spaces"),
    (b"dtoverlay = a", "line 1: the line must start with exactly 'dtoverlay='"),
    (b"DTOVERLAY=a", "line 1: the line must start with exactly 'dtoverlay='"),
    (b"dtparams=a", "line 1: the line must start with exactly 'dtparam='"),
    (b"lcd-spi,x=1", "line 1: 'lcd-spi,x=1' is not a setting=value"),
    (b"dtoverlay=,x=1", "line 1: the overlay's name is missing"),
    (b"dtoverlay=a,", "line 1: a parameter's name is missing"),
    (b"dtparam=x=caf\xe9", r"line 1: 'dtparam=x=caf\udce9' has a character that is invisible or"),
    (b"\xef\xbb\xbfdtoverlay=a", "line 1: a byte-order mark hides this line"),
    ("dtoverlay=a".encode("utf-16"), "line 1: the file is UTF-16"),
    (b"# display\rdtoverlay=a\r", "line 1: lines must end in LF or CR LF"),
])
def test_unusable_line(text, message):
    with pytest.raises(ConfigError) as error:
        config_txt.parse(text)
    assert str(error.value).startswith(f"config.txt {message}")


def test_dtc_reads_a_rewritten_tree_as_the_original(base):
    def decompile(blob):
        return subprocess.check_output(["dtc", "-q", "-I", "dtb", "-O", "dts"], input=blob)

    root = fdt.parse(base + bytes(100))
    assert root.reservations == [(0x1000, 0x2000)]
    assert decompile(fdt.serialise(root)) == decompile(base)


def test_damaged_tree(base):
    with pytest.raises(fdt.TreeError, match="cut short"):
        fdt.parse(base[:-1])
    with pytest.raises(fdt.TreeError, match="damaged"):
        fdt.parse(base[:72] + bytes(len(base)))


def test_reserved_memory_survives():
    source = b"/dts-v1/; /memreserve/ 0x1000 0x2000; /memreserve/ 0 0x10; / { };"
    blob = subprocess.check_output(["dtc", "-q", "-O", "dtb"], input=source)
    assert fdt.parse(fdt.serialise(fdt.parse(blob))).reservations == [(0x1000, 0x2000), (0, 0x10)]
