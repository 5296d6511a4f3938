"""Help as plain text under headings. It needs no markup, and reads the same on a terminal and in a file."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import typer
from typer.core import TyperArgument

_EXITS = "Exit 0: done, nothing to report. 1: differences or findings. 2: bad input or set-up."


def ending(*examples: str) -> str:
    """The end of a page. `\\b` keeps an example on one line, so that it can be copied."""
    lines = "\n".join(f"  {example}" for example in examples)
    return f"\b\nExample:\n{lines}\n\n{_EXITS}"


def usage(context: typer.Context) -> list[str]:
    arguments = [parameter for parameter in context.command.params if isinstance(parameter, TyperArgument)]
    return [*(f"{a.metavar}" if a.required else f"[{a.metavar}]" for a in arguments), "[OPTIONS]"]


def write_commands(context: typer.Context, formatter: Any) -> None:
    program: Any = context.command
    sections = defaultdict(list)
    for name, command in program.commands.items():
        sections[command.rich_help_panel].append((name, command.help))
    _write(sections, formatter)


def write_options(context: typer.Context, formatter: Any) -> None:
    parameters: list[Any] = context.command.get_params(context)
    sections = defaultdict(list)
    for parameter in parameters:
        if isinstance(parameter, TyperArgument):
            sections["Arguments"].append((parameter.metavar or "", parameter.help or ""))
        else:
            sections[parameter.rich_help_panel or "Options"].append(parameter.get_help_record(context))
    _write(sections, formatter)


def _write(sections: Mapping[str, list[tuple[str, str]]], formatter: Any) -> None:
    for heading, rows in sections.items():
        with formatter.section(heading):
            formatter.write_dl(rows)
