"""The rules of deckpub's command line that Typer does not have. Users' scripts rely on them.

- An option may be shortened, as far as no other begins the same way.
- A word that begins with a minus is a value if it is a number or has a space in it. Any other is an option, so
  `--out --strict` lacks a folder, and does not write to one named `--strict`.
- The last of a repeated option counts, but every one must be valid.
"""

import re
from collections.abc import Collection

import typer
from typer.core import TyperOption

from deckpub.errors import suggestion

HELP = ("-h", "--help")

_NEGATIVE_NUMBER = re.compile(r"-(\d+|\d*\.\d+)")


def help_or_version_first(words: list[str]) -> list[str]:
    """Return only the request for help or the version, if one comes before the command; or else all the words."""
    for word in words:
        if word == "--" or not word.startswith("-"):
            break
        if names := _matching_options(word, (*HELP, "--version")):
            _, equals, value = word.partition("=")
            return [names[0] + equals + value]
    return words


def normalize(words: list[str], context: typer.Context) -> list[str]:
    """Rewrite a command's words so that they can be read only one way: `--option=value ... -- argument ...`."""
    parameters = context.command.get_params(context)
    options = {name: option for option in parameters if isinstance(option, TyperOption) for name in option.opts}
    normalized: list[str] = []
    arguments: list[str] = []
    unknown: list[str] = []
    earlier: dict[str, str] = {}
    rest = iter(words)
    for word in rest:
        if word == "--":
            arguments += rest
            break
        if _is_value(word, options):
            arguments.append(word)
            continue
        names = _matching_options(word, options)
        if not names:
            unknown.append(word.partition("=")[0])
            continue
        if len(names) > 1:
            context.fail(f"{word.partition('=')[0]} could be {' or '.join(names)}.")
        name, option = names[0], options[names[0]]
        _, equals, value = word.partition("=")
        if option.is_flag:
            if equals:
                context.fail(f"{name} takes no value.")
            if name in HELP:
                return [name]
            normalized.append(name)
            continue
        if not equals:
            value = next(rest, "--")
            if not _is_value(value, options):
                context.fail(f"{name} needs a value. Write one that begins with a minus as {name}=VALUE.")
        if name in earlier and not option.multiple:
            option.handle_parse_result(context, {option.name: earlier[name]}, [])
        earlier[name] = value
        normalized.append(f"{name}={value}")
    if unknown:
        context.fail(f"{unknown[0]} is not an option. {suggestion(unknown[0], options)}")
    return [*normalized, "--", *arguments]


def _matching_options(word: str, names: Collection[str]) -> list[str]:
    """List the options that a word names, in full or by their beginning."""
    start = word.partition("=")[0]
    if start in names:
        return [start]
    return [name for name in names if start.startswith("--") and name.startswith(start)]


def _is_value(word: str, names: Collection[str]) -> bool:
    if word == "-" or not word.startswith("-"):
        return True
    return not _matching_options(word, names) and (" " in word or bool(_NEGATIVE_NUMBER.fullmatch(word)))
