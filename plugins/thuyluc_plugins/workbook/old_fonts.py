"""Text typed for the fonts .VnTime (TCVN3) and VNI-Times, which put Vietnamese on Latin-1 codes.

Such text is told from Unicode by its spelling: only the right decoding gives Vietnamese syllables.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache

_TCVN3 = str.maketrans(
    "µ¸¶·¹¨»¾¼½Æ©ÇÊÈÉË®ÌÐÎÏÑªÒÕÓÔÖ×ÝØÜÞßãáâä«åèæçé¬êíëìîïóñòô\xadõøö÷ùúýûüþ¡¢§£¤¥¦",
    "àáảãạăằắẳẵặâầấẩẫậđèéẻẽẹêềếểễệìíỉĩịòóỏõọôồốổỗộơờớởỡợùúủũụưừứửữựỳýỷỹỵĂÂĐÊÔƠƯ",
)
_ACUTE, _GRAVE, _HOOK, _TILDE, _DOT = _TONES = "\u0301\u0300\u0309\u0303\u0323"
#: VNI writes the marks of a vowel as one more letter after it.
_VNI_MARKS = {
    **dict(zip("ùøûõï", _TONES, strict=True)),
    **{code: "\u0302" + tone for code, tone in zip("âáàåãä", ("", *_TONES), strict=True)},
    **{code: "\u0306" + tone for code, tone in zip("êéèúüë", ("", *_TONES), strict=True)},
}
_VNI_LETTERS = str.maketrans("ôöñæóòîÔÖÑÆÓÒÎ", "ơưđỉĩịỵƠƯĐỈĨỊỴ")
_VNI_PAIR = re.compile(f"(?<=[aeouyơư])[{''.join(_VNI_MARKS)}]", re.I)
_WORD = re.compile(r"(?:[^\W\d_]|[\xa1-\xff])+")
_SYLLABLE = re.compile(
    "(?:ch|gh|gi|kh|ngh|ng|nh|ph|qu|th|tr|[bcdđghklmnprstvx])?"
    "(?:uyê|uya|iêu|yêu|oai|oay|oao|oeo|uây|uôi|ươi|ươu|uyu|iê|yê|uô|ươ|oa|oă|oe|oo|uâ|uê|uơ|uy"
    "|a[iouy]|â[uy]|eo|êu|i[au]|[oôơuư]i|[uư]a|ưu|[aăâeêioôơuưy])(ch|ng|nh|[cmnpt])?"
)
#: Signs that are the same in any font, though TCVN3 has letters on their codes.
_SIGNS = re.compile(r"(?<![^\W\d_])[Øø×±°²³¼½¾µ·]+(?![^\W\d_])|(?<=m)[²³]|(?<=\bs)·|·(?=s\b)")
_LONGEST = 2000


def _from_tcvn3(word: str) -> str:
    # Its capital fonts show small letters as capitals, so only the plain letters tell the case.
    plain = re.sub("[^A-Za-z]", "", word)
    word = word.translate(_TCVN3)
    return word.upper() if len(plain) > 1 and plain.isupper() else word


def _from_vni(word: str) -> str:
    marked = _VNI_PAIR.sub(lambda code: _VNI_MARKS[code[0].lower()], word.translate(_VNI_LETTERS))
    return unicodedata.normalize("NFC", marked)


ENCODINGS: dict[str, Callable[[str], str]] = {"TCVN3": _from_tcvn3, "VNI": _from_vni}


@lru_cache(4096)
def _is_syllable(word: str) -> bool:
    parts = unicodedata.normalize("NFD", word.lower())
    tones = [mark for mark in parts if mark in _TONES]
    bare = unicodedata.normalize("NFC", "".join(mark for mark in parts if mark not in _TONES))
    if len(tones) > 1 or not (match := _SYLLABLE.fullmatch(bare)):
        return bare in ("đ", "đk", "đvt")
    # A syllable that ends in a stop has the acute or the dot.
    return match[1] not in ("c", "ch", "p", "t") or tones in ([_ACUTE], [_DOT])


def _words(text: str) -> list[str]:
    return [word for word in _WORD.findall(_SIGNS.sub(" ", text)) if not word.isascii()]


def decoded(text: str, encoding: str) -> str | None:
    """The text in Unicode; `None` if it is not Vietnamese in this encoding.

    >>> decoded("ChiÒu dµi", "TCVN3"), decoded("Chieàu daøi", "VNI"), decoded("Ø60", "TCVN3")
    ('Chiều dài', 'Chiều dài', None)
    """
    if text.isascii() or len(text) > _LONGEST or max(text) > "\xff":
        return None
    words = {word: ENCODINGS[encoding](word) for word in _words(text)}
    if not words or not all(map(_is_syllable, words.values())):
        return None
    return _WORD.sub(lambda word: words.get(word[0], word[0]), text)


def is_garbled(text: str) -> bool:
    """Whether a text has accented words that are no Vietnamese as they stand."""
    return len(text) <= _LONGEST and not all(map(_is_syllable, _words(text)))


def encoding_of(texts: Iterable[str]) -> str | None:
    """The encoding that mends the most garbled texts, if one mends any."""
    # A sign between letters, as in N·m or B×H, is no evidence.
    latin = (text for text in texts if max(text) <= "\xff")
    garbled = [text for text in latin if is_garbled(re.sub("[·×÷Ø]", " ", text))]
    votes = Counter(name for text in garbled for name in ENCODINGS if decoded(text, name))
    return votes.most_common(1)[0][0] if votes else None


def readings(text: str) -> list[str]:
    """A name as it stands, and then in each old encoding that makes Vietnamese of it."""
    return [text, *filter(None, (decoded(text, name) for name in ENCODINGS))]
