"""The case of a given value, as people type it: `slab = 5 in; Concrete=145`. A ValueError says what is wrong."""

import re
from collections.abc import Mapping

from deckpub import limits
from deckpub import units as u
from deckpub.cases import plain_word
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables.titles import span_count
from deckpub.quantities import CASE_MEASURES, GIVEN_BY_CASE

#: Each key with its measure in kip and inch, its count, or its word.
GivenCase = dict[str, float | str]

CASE_KEYS = tuple(dict.fromkeys(key for keys in GIVEN_BY_CASE.values() for key in keys))
#: Keys that only some results of a quantity have.
OPTIONAL_KEYS = ("edge", "tension", "eccentric", "sidelaps", "sidelap_spacing")
_COUNTS = ("spans", "limit", "sidelaps")
_FLAGS = {"yes": "yes", "y": "yes", "true": "yes", "no": "no", "n": "no", "false": "no"}
#: Keys without which a value would stand for what was never tested.
_REQUIRED_KEY = {"reaction": "bearing", "fastener_Pavt": "tension", "membrane_load": "rows"}


def parse_case(written_case: object, system: u.System, decimal: measures.DecimalMark = None) -> GivenCase:
    """Parse a case from text, or from a table of keys."""
    if isinstance(written_case, Mapping):
        pairs = list(written_case.items())
    elif isinstance(written_case, str):
        parts = [part for part in re.split(r";|,(?=[^,;=]*=)", measures.tidy(written_case)) if part.strip()]
        if bare := next((part for part in parts if "=" not in part), None):
            raise ValueError(f"'{bare.strip()[:60]}' is not key=value; write a case as \"slab=5;concrete=145\"")
        pairs = [(key, value) for key, _, value in (part.partition("=") for part in parts)]
    else:
        raise ValueError('expected a case in quotes, such as "slab=5;concrete=145"')
    case: GivenCase = {}
    for written, value in pairs:
        key = re.sub("['′’]", "", plain_word(written)).replace(" ", "_")
        if key not in CASE_KEYS:
            raise ValueError(f"'{written.strip()[:60]}' is not a key of a case. The keys are: {', '.join(CASE_KEYS)}")
        if key in case:
            raise ValueError(f"the case has {key} twice")
        case[key] = parse_value(key, value, system, decimal)
    return case


def parse_value(key: str, value: object, system: u.System, decimal: measures.DecimalMark = None) -> float | str:
    text = measures.tidy(str(value)).strip()
    word = plain_word(text)
    if not word:
        raise ValueError(f"the case has no value for {key}")
    if key in ("fastened", "eccentric"):
        if word not in _FLAGS:
            raise ValueError(f"{key} is yes or no, not '{text[:60]}'")
        return _FLAGS[word]
    if key == "support" and word in ("sidelap", "side lap"):
        return "sidelap"
    if key not in CASE_MEASURES and key not in _COUNTS:
        return "".join(filter(str.isprintable, text))[: limits.NAME_CHARACTERS]
    text = (span_count(text) or text) if key == "spans" else re.sub(r"^[Ll] ?/ ?(?=\d)", "", text)
    dimension = CASE_MEASURES.get(key, u.NUMBER)
    try:
        return measures.parse_measure(text, dimension, dimension.unit(system), decimal if "," in text else ".").value
    except ValueError as error:
        raise ValueError(f"{key} of the case: {error}") from None


def check_case(quantity: str, case: GivenCase) -> None:
    """Check that a case has only this quantity's keys, and enough of them."""
    keys = GIVEN_BY_CASE.get(quantity, ())
    if case and not keys:
        raise ValueError(f"{quantity} has no case; give it in an entry or a row of its own")
    if other := next((key for key in case if key not in keys), None):
        raise ValueError(f"the case of {quantity} has no {other}. Its keys are: {', '.join(keys)}")
    if keys and not case:
        raise ValueError(f"{quantity} needs a `case`, with some of these keys: {', '.join(keys)}")
    if (needed := _REQUIRED_KEY.get(quantity)) and needed not in case:
        raise ValueError(f"the case of {quantity} needs its {needed}, since the value holds at no other")
