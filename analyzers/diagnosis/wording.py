"""Words a suggestion in plain English, and as JSON, for the command line and the API.

`cause` says what is wrong, as in "a spelling change not yet learned: t → c before -ie", and
`action` says what to do about it. The pages have wording of their own, which is translated.
"""

from dataclasses import asdict
from typing import Any

from analyzers.diagnosis.edits import name
from analyzers.diagnosis.suggestions import Cause, Diagnosis, Suggestion
from analyzers.guesser.guessing import Guess


def cause(found: Suggestion | None) -> str:
    """What the words of a group have in common."""
    if found is None:
        return "nothing like it is known"
    change = f"{found.old or '∅'} → {found.new or '∅'}"
    match found.cause:
        case Cause.CHANGE:
            side = "before" if found.affix.startswith("-") else "after"
            place = f"{side} {found.affix}" if found.affix else f"in {found.cell}"
            return f"a spelling change not yet learned: {change} {place}"
        case Cause.RULE:
            return f"a rule applied too widely: {' '.join(found.rule)}"
        case Cause.PARADIGM:
            return f"a word in the wrong paradigm: {found.lemma} goes like {found.paradigm_name}"
        case Cause.VARIANT:
            return f"a missing variant: {change} in {found.cell}"
        case Cause.WORD:
            return f"a word not in the lexicon: {found.lemma} (a guess)"
        case Cause.MARKS:
            return f"marks that may be optional: {', '.join(map(name, found.marks))}"
        case Cause.PART:
            return f"a part of speech not yet described: {found.pos}"
        case Cause.TYPO if found.characters:
            pairs = (f"{new or 'nothing'} for {old or 'nothing'}" for old, new in found.characters)
            return f"probably a typo: the text has {', '.join(pairs)}"
        case Cause.TYPO:
            return f"probably a typo for {found.form}"


def action(word: str, found: Suggestion) -> str:
    word = found.recased or word
    match found.cause:
        case Cause.CHANGE | Cause.RULE:
            return f"accept {word} as {found.cell} of {found.lemma}, in place of {found.form}"
        case Cause.VARIANT:
            return f"accept {word} as {found.cell} of {found.lemma}, beside {found.form}"
        case Cause.PARADIGM:
            return f"move {found.lemma} to {found.paradigm_name}"
        case Cause.WORD:
            tags = ";".join(found.tags)
            return f"add {found.lemma} like {found.paradigm_name}, with {word} as {tags} (a guess)"
        case Cause.MARKS:
            lines = ", ".join(f'"{_escaped(mark)}" = ""' for mark in found.marks)
            return f"read {word} as {found.form}: declare optional, in [equivalents], {lines}"
        case Cause.PART:
            return f"ignore {word}, a form of {found.lemma}, until {found.pos} is described"
        case Cause.TYPO:
            return f"mark {word} as a typo for {found.form}"


def _escaped(character: str) -> str:
    """As a TOML string writes it."""
    code = ord(character)
    return f"\\u{code:04X}" if code < 0x10000 else f"\\U{code:08X}"


def plain_diagnosis(diagnosis: Diagnosis) -> dict[str, Any]:
    return {
        "word": diagnosis.word,
        "tokens": diagnosis.tokens,
        "suggestions": [
            asdict(found)
            | {
                "cell": str(found.cell),
                "tags": found.tags,
                "action": found.action,
                "guess": found.cause is Cause.WORD,
                "diagnosis": cause(found),
                "text": action(diagnosis.word, found),
            }
            for found in diagnosis.suggestions
        ],
        "near": [asdict(near) for near in diagnosis.near],
    }


def plain_guess(guess: Guess) -> dict[str, Any]:
    return {
        "lemma": guess.lemma,
        "tags": guess.tags,
        "paradigm": guess.paradigm,
        "probability": round(guess.probability, 3),
        "support": guess.support,
    }
