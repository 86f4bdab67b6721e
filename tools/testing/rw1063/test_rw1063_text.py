# SPDX-License-Identifier: GPL-2.0-only
"""Text as people type it on /dev/lcd, with no glyph drawn."""

import unicodedata

import pytest

from guests import Guest
from text import assert_shows

BOM = "\ufeff"

# What is written to a cleared 8x2 display, and its rows
CASES = [
    ("°µΩäöüñ÷\nπ¥←→ｱﾝ｡ﾟ",
     [b"\xdf\xe4\xf4\xe1\xef\xf5\xee\xfd", b"\xf7\x5c\x7f\x7e\xb1\xdd\xa1\xdf"]),
    ("Éçłøệ\n€😀Ж!", [b"Ecloe", b"E??!"]),
    (unicodedata.normalize("NFD", "äéñ!\nÜö"), [b"\xe1e\xee!", b"U\xef"]),
    ("1234567→x\n123456ｱ😀x", [b"1234567\x7e", b"123456\xb1?"]),
    ("12345678°\n°", [b"12345678", b"\xdf"]),
    ("abcdefgh\r😀\033[Lx6y1;→", [b"?bcdefgh", b"      \x7e"]),
    ("°°\b!\t°", [b"\xdf! \xdf"]),
    # ROM codes, as an old script sends them
    (b"21\xdfC\n\xdf", [b"21\xdfC", b"\xdf"]),
    (b"\xe4\xb1A\xff\x80\xdf\xdf\xc2\xb0", [b"\xe4\xb1A\xff\x80\xdf\xdf\xdf"]),
    (b"1234567\xdf\n1234567\xdfC", [b"1234567\xdf", b"1234567\xdf"]),
    (b"1234567\xdf\033[Lk\nab\xdf\033[Lk\n", [b"1234567\xdf", b"ab\xdf"]),
    (b"\xed\xa0\x80\xc0\xaf", [b"\xed\xa0\x80\xc0\xaf"]),
    # Files from Windows
    (f"{BOM}one\r\ntwo\r\n", [b"one", b"two"]),
    (f"{BOM}12345678\r\n1234567°\r\n", [b"12345678", b"1234567\xdf"]),
    ("long one\r\nlong two\r\nx\r\n\r\n", [b"x", b""]),
    (f"abcd\033[H{BOM}\033[Lx0y1;a b\r\r\n", [b"abcd", b"a b"]),
    # What CR means without LF
    ("abcdef\rxy\n", [b"xy"]),
    ("abcdef\r  ", [b"  cdef"]),
    ("abcdef\r\033[Lkxy", [b"xy"]),
    ("abcdef\033[H\n", [b""]),
]


@pytest.fixture(scope="module")
def pi():
    with Guest("rw1063-gpio,charset=rom") as guest:
        yield guest
        guest.assert_clean()


@pytest.mark.parametrize("written, rows", CASES, ids=range(len(CASES)))
@pytest.mark.parametrize("pace", ["at once", "byte by byte"])
def test_text(pi, written, rows, pace):
    data = b"\f" + (written.encode() if isinstance(written, str) else written)
    for piece in [data] if pace == "at once" else [bytes([byte]) for byte in data]:
        pi.write("/dev/lcd", piece)
    assert_shows(pi, rows)


def test_text_starts_at_the_top_after_a_new_initialisation(boot):
    pi = boot("rw1063-i2c")
    pi.write("/dev/lcd", b"\fold\ntext\033[LIeight ch\nb")
    assert_shows(pi, [b"eight ch", b"b"])


def test_raw_turns_it_all_off(boot):
    pi = boot("rw1063-gpio,charset=raw")
    pi.write("/dev/lcd", f"wiped\r\n{BOM}°".encode())
    assert_shows(pi, [b"", f"{BOM}°".encode()])


@pytest.mark.parametrize("column", [2**31, 2**32 - 10**6, 2**33 - 10**6])
def test_erasing_from_a_huge_column_ends_at_once(boot, column):
    """The core counts that column in an int, and would print spaces from far below 0."""
    pi = boot("rw1063-spi")
    assert pi.milliseconds(rf"printf '\fkept\033[Lx{column};\033[Lk' >/dev/lcd") < 5
    assert_shows(pi, [b"kept"])
