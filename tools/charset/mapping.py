# SPDX-License-Identifier: GPL-2.0-only
"""The rules by which a character becomes cells. A cell is a ROM code, or a drawn glyph."""

import re
from dataclasses import dataclass

from charset import database, shapes

FIRST_DRAWN = 0x100
MAX_CELLS = 4

Cells = tuple[int, ...]


def _span(first: str, last: str) -> str:
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


def _pairs(text: str) -> dict[str, str]:
    return {word[0]: word[1:] for word in text.split()}


# ROM 0A, or the HD44780's A00. As on the Linux console, U+F000 and up are the font's own codes.
_ROM = ({char: ord(char) for char in _span(" ", "}") if char != "\\"}
        | {char: code for code, char in enumerate(_span("｡", "ﾟ"), 0xa1)}
        | {char: code for code, char in enumerate(_span("\uf000", "\uf0ff"))}
        | {char: code for code, char in enumerate("αäβεμσρɡ√ ϳˣ¢Ⱡñö  θ∞ΩüΣπ  千万円÷ █", 0xe0)
           if char != " "}
        | {"¥": 0x5c, "→": 0x7e, "←": 0x7f, "°": 0xdf})
# The ROM's glyphs that Unicode spells with two characters
_ROM_PAIRS = {"⁻¹": 0xe9, "x\u0304": 0xf8, "x\u0305": 0xf8}

# These look the same at 5x8 dots, or are the plain spelling of a typographic sign
_SAME = _pairs("""
    АA ВB ЕE КK МM НH ОO РP СC ТT ХX ЅS ІI ЈJ аa еe оo рp сc уy хx ѕs іi јj ЁË ёë ЇÏ їï
    ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo νv ΓГ ΠП ΦФ ĐÐ ßβ ẞβ ∑Σ ∆Δ º° ˚°
    ·･ •･ ∙･ ⋅･ ‧･ ×x ∗* ⁄/ ∕/ ∣| ¦| ′' ´' ʹ' ʻ' ʼ' ˆ^ ˜~ ∼~ ¨" ¯- ‾- ⟨< ⟩> ∶:
    ≤<= ≥>= ≠!= ©(C) ®(R) ⇒=> ゛ﾞ ゜ﾟ ヰｲ ヱｴ ヮﾜ ヵｶ ヶｹ ▮█ ■█""")

_DRAWN = ("\\~¡£§±²³¿€⁻↑↓↔↕↖↗↘↙" + _span("À", "ſ") + "ƏəȘșȚțẀẁẂẃẄẅỲỳ" + _span("Ά", "ώ")
          + _span("Ѐ", "џ") + "Ґґ" + _span("▀", "▟"))
# What stands in for a drawn character, where neither its name nor its parts say
_NEAREST = _pairs("""
    ~- ¡! £Ⱡ €E ↑^ ↓v ÆA æa ŒO œo ÐD ðd ÞP þp ıi ĸk ŊN ŋn ƏE əe
    б6 вB гr з3 З3 иu кk мm нH пn Пπ тT УY Ч4 ч4 ШW шw Ьb ьb ЄE єε ζz ηn Θθ ιi κk ςc τt υu χx
    γy ωw""")

_LATIN_NAME = re.compile(r"LATIN (?:(CAPITAL|SMALL) LETTER (?:DOTLESS )?|LETTER SMALL CAPITAL )"
                         r"([A-Z])(?: WITH .*| BAR)?")
_KANA_STEP = ord("ア") - ord("あ")


@dataclass(frozen=True)
class Glyph:
    shape: shapes.Shape
    stand_in: int


class Mapping:
    def __init__(self) -> None:
        self._facts = database.characters()
        self._dashes = database.with_property("PropList.txt", "Dash")
        self._quotes = database.with_property("PropList.txt", "Quotation_Mark")
        self._invisible = (
            database.with_property("DerivedCoreProperties.txt", "Default_Ignorable_Code_Point")
            | database.with_property("emoji/emoji-data.txt", "Emoji_Modifier")
            | {char for char, facts in self._facts.items()
               if facts.category in ("Cc", "Cf", "Me", "Mn")})
        self._half_width = {facts.parts: char for char, facts in self._facts.items()
                            if facts.tag == "narrow" and char in _ROM}

        self.glyphs: dict[Glyph, str] = {}
        self._drawn: dict[str, int] = {}
        self.pairs: dict[tuple[int, str], int] = {}
        self._draw()
        self._find_pairs()

    def everything(self) -> dict[str, Cells]:
        """Each character that has cells of its own, or needs none."""
        found = {char: self.cells(char) for char in sorted({*self._facts, *self._invisible, *_ROM})}
        return {char: cells for char, cells in found.items() if cells is not None}

    def cells(self, char: str) -> Cells | None:
        if char in _ROM:
            return (_ROM[char],)
        if char in self._drawn:
            return (self._drawn[char],)
        spelling = self._spelling(char)
        if spelling is None:
            return None

        cells: list[int] = []
        for part in spelling:
            if cells and (cells[-1], part) in self.pairs:
                cells[-1] = self.pairs[cells[-1], part]
            elif (more := self.cells(part)) is not None:
                cells += more
            else:
                return None
        return tuple(cells) if len(cells) <= MAX_CELLS else None

    def _spelling(self, char: str) -> str | None:
        """Other characters that say the same."""
        if same := _SAME.get(char) or self._half_width.get(char):
            return same
        if char in self._invisible:
            return ""
        if not (facts := self._facts.get(char)):
            return None
        if facts.category.startswith("Z"):
            return " "
        if char in self._dashes:
            return "-"
        if facts.name.startswith("HIRAGANA LETTER") and char <= "ゖ":
            return chr(ord(char) + _KANA_STEP)
        if facts.name.startswith("BOX DRAWINGS"):
            across = re.search("HORIZONTAL|LEFT|RIGHT", facts.name)
            if not across:
                return "|"
            return "+" if re.search("VERTICAL|UP|DOWN", facts.name) else "-"
        # A spacing accent would decompose to a mere space
        if facts.parts and not facts.parts.startswith(" "):
            return facts.parts
        if char in self._quotes:
            return "'" if "SINGLE" in facts.name else '"'
        if latin := _LATIN_NAME.fullmatch(facts.name):
            return latin[2].lower() if latin[1] == "SMALL" else latin[2]
        return None

    def _stand_in(self, char: str) -> int:
        if char in _ROM:
            return _ROM[char]
        if "▀" <= char <= "▟":
            dots = sum(row.bit_count() for row in shapes.shape(char))
            return _ROM["█" if 2 * dots >= shapes.WIDTH * shapes.HEIGHT else "_"]
        nearest = _NEAREST.get(char) or self._spelling(char)
        return self._stand_in(nearest[0]) if nearest else _ROM["?"]

    def _draw(self) -> None:
        for char in _DRAWN:
            facts = self._facts.get(char)
            if not facts or char in _ROM or char in _SAME or facts.tag == "compat":
                continue
            glyph = Glyph(shapes.shape(char), self._stand_in(char))
            self.glyphs[glyph] = self.glyphs.get(glyph, "") + char
            self._drawn[char] = FIRST_DRAWN + list(self.glyphs).index(glyph)

    def _find_pairs(self) -> None:
        """A letter and a combining mark make the same cell as the two in one character."""
        whole = {self._facts[char].parts: cell
                 for char, cell in sorted((_ROM | self._drawn).items())
                 if char in self._facts and not self._facts[char].tag
                 and len(self._facts[char].parts) == 2}
        for parts, cell in (whole | _ROM_PAIRS).items():
            if base := self.cells(parts[0]):
                self.pairs.setdefault((base[0], parts[1]), cell)
