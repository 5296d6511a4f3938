"""The list of commands, and running one of them with Typer."""

import os
import sys
from collections.abc import Callable
from typing import Annotated, Any, NamedTuple

import typer
from typer.core import TyperCommand, TyperGroup, TyperOption

from deckpub.cli import help_pages, syntax
from deckpub.cli.commands import (
    audit,
    build,
    check,
    diff,
    editions,
    explain,
    init,
    release,
    review,
    schema,
    serve,
    study,
)
from deckpub.version import __version__


class Listed(NamedTuple):
    function: Callable[..., int]
    example: str


#: The commands, under their headings in the help.
COMMANDS = {
    "Write and publish a catalog": [
        Listed(init.init, init.EXAMPLE),
        Listed(check.check, check.EXAMPLE),
        Listed(serve.serve, serve.EXAMPLE),
        Listed(build.build, build.EXAMPLE),
        Listed(review.review, review.EXAMPLE),
        Listed(release.release, release.EXAMPLE),
    ],
    "Examine the results": [
        Listed(explain.explain, explain.EXAMPLE),
        Listed(audit.audit, audit.EXAMPLE),
        Listed(study.study, study.EXAMPLE),
        Listed(diff.diff, diff.EXAMPLE),
    ],
    "Look up": [
        Listed(editions.editions, editions.EXAMPLE),
        Listed(schema.schema, schema.EXAMPLE),
    ],
}

_COMPLETION_HELP = {
    "install_completion": "Set up tab completion in this shell's profile. In PowerShell, this also sets your execution "
    "policy to Unrestricted.",
    "show_completion": "Print the script for tab completion, to add to this shell's profile yourself.",
}


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if not ctx.resilient_parsing:  # a line that is being completed is not yet whole
            args = syntax.spelled_out(args, ctx)
        return super().parse_args(ctx, args)

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return help_pages.usage(ctx)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        help_pages.write_options(ctx, formatter)

    def shell_complete(self, ctx: Any, incomplete: str) -> list[Any]:
        return _undescribed(super().shell_complete(ctx, incomplete))


class Program(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        for flag in self.get_params(ctx):
            flag.default = False  # Typer would import pydantic to convert None, even on the way to a command's help
        if not ctx.resilient_parsing:
            args = syntax.before_the_command(args)
        return super().parse_args(ctx, args)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        help_pages.write_commands(ctx, formatter)
        help_pages.write_options(ctx, formatter)

    def shell_complete(self, ctx: Any, incomplete: str) -> list[Any]:
        return _undescribed(super().shell_complete(ctx, incomplete))


def _undescribed(completions: list[Any]) -> list[Any]:
    """Typer wraps a long description, and the shell would take its second line for another completion."""
    for completion in completions:
        completion.help = None
    return completions


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"deckpub {__version__}")
        raise typer.Exit


def _deckpub(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Steel deck catalogs and draft evaluation reports from a catalog file."""


def program() -> Program:
    app = typer.Typer(rich_markup_mode=None, context_settings={"help_option_names": list(syntax.HELP)})
    app.callback(cls=Program, epilog=help_pages.ending("deckpub init demo", "deckpub build --help"))(_deckpub)
    for heading, commands in COMMANDS.items():
        for function, example in commands:
            app.command(cls=Command, rich_help_panel=heading, epilog=help_pages.ending(example))(function)
    made = typer.main.get_command(app)
    assert isinstance(made, Program)
    for option in made.params:
        if isinstance(option, TyperOption) and option.name in _COMPLETION_HELP:
            option.help = _COMPLETION_HELP[option.name]
    return made


def run(words: list[str]) -> int:
    """The exit code of the command that these words name.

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
