# SPDX-License-Identifier: GPL-2.0-only
"""One of QEMU's Pis under test, with a virtual Pi beside it whose models hear its pins."""

import contextlib
import socket
import struct
import subprocess
import tempfile
from pathlib import Path

from guests import Guest, config_for
from vm import image, wiring
from vm.boards import build, kernels, programs
from vm.boards.header import Header
from vm.firmware import config_txt
from vm.machine import SIM, GuestError

# Debian's kernels have no 6x8 font
CMDLINE = "console=ttyAMA0 panic=-1 oops=panic loglevel=5 fbcon=font:VGA8x8 " \
          "vt.global_cursor_default=0"

_ADDRESSES_PER_CHIP = {"ra8808": 4, "ra8860": 2, "rw1063": 1, "pcf8574": 1}
_STEP = struct.Struct("<qII")
_STEPS_PER_WRITE = 1 << 16


def _acknowledgers(panels):
    """QEMU's I2C controller needs devices that answer. The replay checks that the models do."""
    addresses = [int(base) + offset for panel in panels if "addr" in panel.words
                 for base in str(panel.words["addr"]).split(",")
                 for offset in range(_ADDRESSES_PER_CHIP[panel.words["chip"]])]
    return [word for address in addresses
            for word in ("-device", f"at24c-eeprom,bus=i2c-bus.1,address={address},rom-size=256")]


class BoardBench(Guest):
    """Commands run on the board. The simulator's files are the virtual Pi's, brought up to date."""

    def __init__(self, board, overlays, load=True, **wires):
        config = config_for(overlays)
        self.panels = wiring.from_config(config)
        self.panels[0] = self.panels[0].but(**wires)
        self._panels = {panel.name: panel for panel in self.panels}
        self.breaches_expected = self.drm_errors_expected = False

        with contextlib.ExitStack() as parts:
            self._models = parts.enter_context(Guest(panels=self.panels, load=False))
            self._origin = self._models.state()["now_ns"]
            self._start(board, config, parts)
            self._answer()
            self.run("dmesg -n 7")
            self._header = Header(int(self.text("/sys/kernel/debug/clk/vpu/clk_rate")))
            if load:
                self.load()
            self._parts = parts.pop_all()

    def _start(self, board, config, parts):
        built = build.Image(board)
        folder = Path(parts.enter_context(tempfile.TemporaryDirectory(prefix="board-")))
        (folder / "dtb").write_bytes(
            config_txt.apply(built.base_tree.read_bytes(), config, image.OVERLAYS))
        self._log = folder / "console.log"
        self._trace = parts.enter_context(open(folder / "trace", "w+"))
        self._agent, agent = socket.socketpair()
        parts.enter_context(self._agent).settimeout(300)
        with agent, open(folder / "qemu.log", "w") as errors:
            self._qemu = parts.enter_context(subprocess.Popen([
                *programs.qemu(built.timestamps), "-M", board.name,
                "-nodefaults", "-display", "none", "-no-reboot", "-icount", "shift=0,sleep=off",
                "-kernel", kernels.of(board).image, "-initrd", built.initramfs,
                "-dtb", folder / "dtb", "-append", f"{CMDLINE} {board.cmdline}",
                "-serial", f"file:{self._log}", *_acknowledgers(self.panels),
                "-semihosting-config", "enable=on,target=native,userspace=on",
                "-trace", "memory_region_ops_write", "-D", self._trace.name,
            ], stdin=agent, stdout=agent, stderr=errors))
        parts.callback(self._qemu.kill)

    def _replay(self):
        """The board stands still between requests, so its trace ends in a whole line."""
        steps = self._header.follow(self._trace.read())
        for first in range(0, len(steps), _STEPS_PER_WRITE):
            try:
                self._models.write(f"{SIM}/replay", b"".join(
                    _STEP.pack(self._origin + time, pin, action)
                    for time, pin, action in steps[first:first + _STEPS_PER_WRITE]))
            except GuestError as error:
                raise GuestError(f"{error}\n{self._models.whole_log()[-2000:]}") from None

    def read(self, path):
        if not path.startswith(SIM):
            return super().read(path)
        self._replay()
        return self._models.read(path)

    def write(self, path, data):
        if not path.startswith(SIM):
            return super().write(path, data)
        self._replay()
        return self._models.write(path, data)

    def leaks(self):
        """Debian's kernels have no kmemleak."""
        return ""
