"""The list of commands, running one of them with Typer, and their help: plain text that reads the same in a file."""

import os
import sys
from collections import defaultdict
from collections.abc import Mapping
from typing import Annotated, Any

import typer
from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption

from deckpub.cli import syntax
from deckpub.cli.commands import examine, publish
from deckpub.version import __version__

#: The commands under their headings in the help, each with its example.
COMMANDS: dict[str, list[tuple[Any, str]]] = {
    "Write and publish a catalog": [
        (publish.init, "deckpub init demo"),
        (publish.check, "deckpub check demo/catalog.toml --edition S100-24"),
        (publish.serve, "deckpub serve demo/catalog.toml"),
        (publish.build, "deckpub build demo/catalog.toml --format html,xlsx --out built"),
        (publish.review, "deckpub review demo/catalog.toml --format xlsx"),
        (publish.release, 'deckpub release demo/catalog.toml --revision A --by "Your Name"'),
    ],
    "Examine the results": [
        (examine.explain, "deckpub explain demo/catalog.toml --product 1.5B --gage 22 --quantity Mn+"),
        (examine.audit, "deckpub audit demo/catalog.toml loads.csv --product 1.5B --format csv"),
        (examine.study, "deckpub study demo/catalog.toml --format csv"),
        (examine.diff, "deckpub diff demo/catalog.toml --from S100-07 --to S100-16 --format csv"),
    ],
    "Look up": [
        (examine.editions, "deckpub editions S100-16"),
        (examine.schema, "deckpub schema > catalog.schema.json"),
    ],
}

_COMPLETION_HELP = {
    "install_completion": "Set up tab completion in this shell's profile. In PowerShell, this also sets your execution "
    "policy to Unrestricted.",
    "show_completion": "Print the script for tab completion, to add to this shell's profile yourself.",
}
_EXIT_CODES = "Exit 0: done, nothing to report. 1: differences or findings. 2: bad input or set-up."


class _BareCompletions:
    """Drops the descriptions: Typer wraps a long one, and the shell would offer its second line as a completion."""

    def shell_complete(self, ctx: Any, incomplete: str) -> list[Any]:
        completions: list[Any] = super().shell_complete(ctx, incomplete)  # type: ignore[misc]
        for completion in completions:
            completion.help = None
        return completions


class Command(_BareCompletions, TyperCommand):
    """A command that follows the rules in `syntax.py`, and has plain help."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if not ctx.resilient_parsing:  # a line that is being completed is not yet whole
            args = syntax.normalize(args, ctx)
        return super().parse_args(ctx, args)

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = [parameter for parameter in self.params if isinstance(parameter, TyperArgument)]
        return [*(f"{a.metavar}" if a.required else f"[{a.metavar}]" for a in arguments), "[OPTIONS]"]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        _write_options(ctx, formatter, {})


class Program(_BareCompletions, TyperGroup):
    """The same for `deckpub` itself."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        for flag in self.get_params(ctx):
            flag.default = False  # Typer would import pydantic to convert None, even on the way to a command's help
        if not ctx.resilient_parsing:
            args = syntax.help_or_version_first(args)
        return super().parse_args(ctx, args)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections = defaultdict(list)
        for name, command in ctx.command.commands.items():
            sections[command.rich_help_panel].append((name, command.help))
        _write_options(ctx, formatter, sections)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"deckpub {__version__}")
        raise typer.Exit


_VERSION = typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")


def _deckpub(version: Annotated[bool, _VERSION] = False) -> None:
    """Steel deck catalogs and draft evaluation reports from a catalog file."""


def program() -> Program:
    app = typer.Typer(rich_markup_mode=None, context_settings={"help_option_names": list(syntax.HELP)})
    app.callback(cls=Program, epilog=_epilog("deckpub init demo", "deckpub build --help"))(_deckpub)
    for heading, commands in COMMANDS.items():
        for function, example in commands:
            app.command(cls=Command, rich_help_panel=heading, epilog=_epilog(example))(function)
    group = typer.main.get_command(app)
    assert isinstance(group, Program)
    for option in group.params:
        if isinstance(option, TyperOption) and option.name in _COMPLETION_HELP:
            option.help = _COMPLETION_HELP[option.name]
    return group


def run(words: list[str]) -> int:
    """Run the command that these words name, and return its exit code.

    Typer's own `main` only answers the shell's requests for completion. It would expand wildcards on Windows, and has
    other ways with errors, Ctrl-C and a closed pipe.
    """
    deckpub = program()
    if os.environ.get("_DECKPUB_COMPLETE"):
        deckpub.main([], prog_name="deckpub")
    try:
        with deckpub.make_context("deckpub", list(words)) as context:
            code: int = deckpub.invoke(context)
    except typer.Exit as done:
        sys.exit(done.exit_code)
    except typer.TyperException as error:
        command = f"deckpub {words[0]}" if words and words[0] in deckpub.commands else "deckpub"
        print(f"error: {error.format_message()}\nSee '{command} --help'.", file=sys.stderr)
        sys.exit(2)
    return code


def _epilog(*examples: str) -> str:
    """Return the end of a help page. `\\b` keeps an example on one line, so that it can be copied."""
    lines = "\n".join(f"  {example}" for example in examples)
    return f"\b\nExample:\n{lines}\n\n{_EXIT_CODES}"


def _write_options(context: typer.Context, formatter: Any, commands: Mapping[str, list[tuple[str, str]]]) -> None:
    parameters: list[Any] = context.command.get_params(context)
    sections = defaultdict(list, commands)
    for parameter in parameters:
        if isinstance(parameter, TyperArgument):
            sections["Arguments"].append((parameter.metavar or "", parameter.help or ""))
        else:
            sections[parameter.rich_help_panel or "Options"].append(parameter.get_help_record(context))
    for heading, rows in sections.items():
        with formatter.section(heading):
            formatter.write_dl(rows)
