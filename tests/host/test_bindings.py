# SPDX-License-Identifier: GPL-2.0-only
"""dt-schema on the bindings, their examples and the overlays' results."""

import re
import shutil

import pytest

from sim.boards import debian, fdt
from sim.boards.arm64 import pi_tree
from sim.boards.host import RELEASE, ROOT, need, run
from sim.boards.kernels import stock

FOLDER = "Documentation/devicetree/bindings"
OURS = sorted(str(path.relative_to(ROOT / FOLDER))
              for path in (ROOT / FOLDER).rglob("*.yaml"))
# The kernel's schemas that ours refer to, and those that they do.
THEIRS = ["display/panel/panel-common.yaml", "display/panel/panel-timing.yaml",
          "display/panel/display-timings.yaml", "leds/common.yaml",
          "spi/spi-peripheral-props.yaml",
          *(f"spi/{name}-peripheral-props.yaml" for name in (
              "arm,pl022", "cdns,qspi-nor", "fsl,dspi", "samsung,spi",
              "nvidia,tegra210-quad"))]


@pytest.fixture(scope="module")
def dt_schema():
    """Debian 13 has it only among its backports."""
    with pytest.MonkeyPatch.context() as patch:
        if RELEASE == "bookworm":
            need("dt-schema")
        else:
            need("python3-jsonschema", "python3-libfdt", "python3-rfc3987",
                 "python3-ruamel.yaml")
            root = debian.unpacked(f"{RELEASE}-backports", "dt-schema")
            patch.setenv("PATH", f"{root}/usr/bin", prepend=":")
            patch.setenv("PYTHONPATH", f"{root}/usr/lib/python3/dist-packages")
        yield


@pytest.fixture(scope="module")
def bindings(tmp_path_factory, dt_schema):
    need("device-tree-compiler", "cpp")
    folder = tmp_path_factory.mktemp("dt") / "bindings"
    shutil.copytree(ROOT / FOLDER, folder)
    sources = stock().source_files(*(f"{FOLDER}/{name}" for name in THEIRS))
    for name, source in zip(THEIRS, sources):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, folder / name)
    run(["dt-mk-schema", "-j", "-o", folder.parent / "schema.json", folder])
    return folder


def complaints(bindings, tree):
    """dt-validate prints what is wrong, and succeeds regardless."""
    blob = bindings.parent / "tree.dtb"
    blob.write_bytes(fdt.flatten(tree))
    return run(["dt-validate", "-s", bindings.parent / "schema.json", blob])


def overlaid(config):
    root = """/ {
        compatible = "monolcd,board"; model = "monolcd";
        #address-cells = <1>; #size-cells = <1>;
    };"""
    tree = pi_tree(config, dts=root)
    # A unit address without "reg" is the firmware's only way to make a node's
    # name unique from a parameter, and the schema of the root objects to it.
    for node in tree.children:
        node.name = node.name.replace("@", "-")
    return tree


@pytest.mark.parametrize("name", OURS)
def test_binding(bindings, name):
    assert run(["dt-doc-validate", "-u", bindings, bindings / name]) == ""


@pytest.mark.parametrize("name", OURS)
def test_example(bindings, name, tmp_path):
    example = tmp_path / "example.dts"
    example.write_text(run(["dt-extract-example", bindings / name]))
    include, = stock().headers.parent.glob("*-common/include")
    source = run(["cpp", "-nostdinc", "-undef", "-P", "-x",
                  "assembler-with-cpp", "-I", include, example])
    assert complaints(bindings, fdt.compile_source(source)) == ""


@pytest.mark.parametrize("config", [
    "st7565r splc792a ht162x",
    "st7565r,dogm132,spi0-1,speed=1000000,backlight_pin=12,vdd_pin=16,"
    "rotate=90,contrast=63,ratio=3,bias=1,booster=5,seg_reverse=1,"
    "com_reverse=0,offset=4,start_line=32,inverted,width=96,height=48,"
    "width_mm=36,height_mm=20,backlight_active_low "
    "splc792a,st7032,addr=0x3c,backlight_pin=22,vdd_pin=23,columns=8,rows=1,"
    "contrast=10,ratio=2,bias=5,no_booster,ignore_nak,glyphs=6,"
    "backlight_active_low "
    "ht162x,pdc-6x1,rd_pin=19,irq_pin=26,vdd_pin=27,bias=2,commons=4,"
    "clock=crystal,fast,watchdog,timeout=30",
    "ht162x,dm8ba10 ht162x,fm1905-example,node=a ht162x,fm1906-example,node=b "
    "ht162x,fcd1622,node=c ht162x,khm1207a,node=d ht162x,clock-4x1,node=e",
], ids=["defaults", "everything", "glasses"])
def test_overlays_validate(bindings, config):
    assert complaints(bindings, overlaid(config.split())) == ""


@pytest.mark.parametrize("line, culprit", [
    ("st7565r,contrast=64", "sitronix,contrast"),
    ("st7565r,rotate=45", "rotation"),
    ("st7565r,width=133", "hactive"),
    ("st7565r,width_mm=36", "height-mm"),
    ("splc792a,rows=4", "display-height-chars"),
    ("splc792a,glyphs=7", "sunplus,glyphs"),
    # Newer versions give the value of a forbidden property, and not its name.
    ("ht162x,ht1622,bias=3", "holtek,bias|not allow 3"),
    ("ht162x,fm1905,rd_pin=19", "rd-gpios|not allow .*, 19,"),
    ("ht162x,fm1906,irq_pin=26", "interrupts|not allow .*, 26,"),
])
def test_wrong_values_do_not(bindings, line, culprit):
    assert re.search(culprit, complaints(bindings, overlaid([line])))


def test_a_digit_of_eight_segments_does_not(bindings):
    tree = overlaid(["ht162x,pdc-6x1"])
    tree["segment-lcd/digits/digit@0"].props["segments"] += bytes(8)
    assert "segments" in complaints(bindings, tree)
